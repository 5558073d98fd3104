/**
 * Lets the mods of a set find and call one another, for the host package.
 *
 * <p>{@code ModFolder} lists a folder's mods with their {@code Manifest}s, and {@code LoadOrder} sorts them. Each loading
 * of a mod is an {@code Endpoint} of the set's {@code Exchange}, which knows who listens to what and makes every call from
 * one mod into another. Values cross as a {@code Parcel}, in which a function is only a {@code FunctionAddress}; the
 * receiver gets a {@code RemoteFunction} for it. {@code ModsModule} is what {@code require "mods"} gives.
 *
 * <p>A change must keep these rules:
 *
 * <ul>
 *   <li>No state holds a table or a function of another between calls.
 *   <li>A sender pays once to pack a parcel, and each receiver pays to unpack it. No mod can use up another's steps by
 *       listening to it, and none gains steps by being called many times.
 *   <li>What must last is in the mod's registry, where memory limits and snapshots see it. The exchange only has an index.
 *   <li>Every order comes from names and dependencies, and never from the file system or a hash.
 * </ul>
 */
@NullMarked
package dev.mathsies.internal.mods;

import org.jspecify.annotations.NullMarked;
