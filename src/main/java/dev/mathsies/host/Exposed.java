package dev.mathsies.host;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Lets scripts use a method, as {@code ship:fire(1)}, or a field, as {@code ship.speed}. Nothing else of an object is
 * reachable. A method marked in an interface or superclass is exposed in every class that implements it.
 *
 * <p>A parameter or field takes nil only if it has an annotation called {@code Nullable} that is kept at run time.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.FIELD})
public @interface Exposed {
    /** The name in Lua, if it is not the one in Java. Methods of one name are overloads. */
    String value() default "";

    /** Stops scripts from assigning a field. A final field is always read-only. */
    boolean readOnly() default false;

    /**
     * Makes a getter, and a setter that is marked likewise, into a field: {@code getHealth()} and {@code setHealth(int)}
     * become {@code ship.health}. A leading {@code get}, {@code is} or {@code set} is dropped from the name.
     */
    boolean property() default false;

    /** A description for {@link ModBuilder#definitions editors}. */
    String doc() default "";
}
