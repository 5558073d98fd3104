package dev.mathsies.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Keeps HotSpot from inlining a method that is long with its callees, and that does enough for a call not to matter.
 *
 * <p>Inlined, such methods use up the budget for the small helpers that do matter, and make single compilations take
 * half a second, during which hot Lua code waits. The JDK's own annotation for this is closed to libraries, so the
 * build pads each of them past HotSpot's size limit: see {@code src/build/Padding.java}. Unpadded classes behave the same.
 *
 * <p>On a class or a package it stands for every method but the short ones. That suits code which runs often enough
 * for HotSpot to optimise it, but too seldom to be worth much of its time, such as the parser.
 */
@Retention(RetentionPolicy.CLASS)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR, ElementType.TYPE, ElementType.PACKAGE})
public @interface NotInlined {}
