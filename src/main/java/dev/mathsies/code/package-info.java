/** Register code: what the front end makes and both tiers run. Internal. */
@NullMarked
package dev.mathsies.code;

import org.jspecify.annotations.NullMarked;
