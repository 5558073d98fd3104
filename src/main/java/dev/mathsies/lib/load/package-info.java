/** Loading code: {@code load}, {@code require}, {@code package} and dumps. Internal. */
@NullMarked
package dev.mathsies.lib.load;

import org.jspecify.annotations.NullMarked;
