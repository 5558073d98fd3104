package dev.mathsies.host;

import dev.mathsies.internal.border.JavaTypes;
import dev.mathsies.internal.border.TypeRules;
import java.lang.reflect.AnnotatedElement;
import org.jspecify.annotations.Nullable;

/** Lets scripts see the members that are marked {@link Exposed} or that a builder names, and no others. */
final class HostTypes extends JavaTypes {
    /** For every builder that has no rules of its own. */
    static final HostTypes ANNOTATED = new HostTypes(TypeRules.NONE);

    HostTypes(TypeRules rules) {
        super(ModFunction.class, HostFunction.class, rules);
    }

    @Override
    protected @Nullable Exposure exposure(AnnotatedElement member) {
        Exposed mark = member.getAnnotation(Exposed.class);
        return mark == null ? null : new Exposure(mark.value(), mark.readOnly(), mark.doc(), mark.property());
    }
}
