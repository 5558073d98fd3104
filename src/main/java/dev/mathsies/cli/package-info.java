/** The command line, which follows {@code luajit}'s. Internal. */
@NullMarked
package dev.mathsies.cli;

import org.jspecify.annotations.NullMarked;
