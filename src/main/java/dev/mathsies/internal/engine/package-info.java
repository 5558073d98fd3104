/** Puts a state together from the engine's parts. Internal. */
@NullMarked
package dev.mathsies.internal.engine;

import org.jspecify.annotations.NullMarked;
