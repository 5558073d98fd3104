/** Loading code: {@code load}, {@code require}, {@code package} and dumps. Internal. */
@NullMarked
package dev.mathsies.internal.lib.load;

import org.jspecify.annotations.NullMarked;
