package dev.mathsies.host;

import dev.mathsies.internal.border.JavaTypes;
import java.lang.reflect.AnnotatedElement;
import org.jspecify.annotations.Nullable;

/** The rules by which scripts see the members that are marked {@link Exposed}, and no others. */
final class AnnotatedTypes extends JavaTypes {
    static final AnnotatedTypes INSTANCE = new AnnotatedTypes();

    private AnnotatedTypes() {
        super(ModFunction.class, HostFunction.class);
    }

    @Override
    protected @Nullable Exposure exposure(AnnotatedElement member) {
        Exposed mark = member.getAnnotation(Exposed.class);
        return mark == null ? null : new Exposure(mark.value(), mark.readOnly(), mark.doc());
    }
}
