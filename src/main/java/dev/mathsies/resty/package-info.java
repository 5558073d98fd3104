/**
 * Modules for game servers, {@code resty.router} and {@code resty.scrypt}, and a way to run a script for each HTTP
 * request.
 */
@NullMarked
package dev.mathsies.resty;

import org.jspecify.annotations.NullMarked;
