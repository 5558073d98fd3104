/** Register code: what the front end makes and both tiers run. Internal. */
@NullMarked
package dev.mathsies.internal.code;

import org.jspecify.annotations.NullMarked;
