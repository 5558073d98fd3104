/** Puts a state together from the engine's parts. Internal. */
@NullMarked
package dev.mathsies.engine;

import org.jspecify.annotations.NullMarked;
