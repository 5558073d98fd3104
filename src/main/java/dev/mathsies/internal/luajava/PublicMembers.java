package dev.mathsies.internal.luajava;

import dev.mathsies.internal.border.Bridge;
import dev.mathsies.internal.border.JavaFunction;
import dev.mathsies.internal.border.PinnedFunction;
import dev.mathsies.internal.reflect.Generics;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.vm.Args;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** What one state's scripts can reach of a class, by name. A name is worked out when it is first used. */
final class PublicMembers {
    private static final String CONSTRUCTOR = "new";
    private static final Member ABSENT = new Member(null, null, null);

    final Class<?> type;

    private final Reflection reflection;
    private final Set<LuaString> names;
    private final Map<LuaString, Member> known = new HashMap<>();
    private @Nullable OverloadSet constructors;

    /** All that one name stands for. */
    record Member(
            @Nullable Field field,
            @Nullable Methods methods,
            @Nullable LuaValue functionOrClass) {}

    PublicMembers(Reflection reflection, Class<?> type) {
        this.reflection = reflection;
        this.type = type;
        names = Stream.of(
                        Stream.of(CONSTRUCTOR),
                        Arrays.stream(type.getFields()).map(Field::getName),
                        Arrays.stream(type.getMethods()).map(Method::getName),
                        Arrays.stream(type.getClasses()).map(Class::getSimpleName))
                .flatMap(some -> some.map(Bytes::ofText))
                .collect(Collectors.toSet());
    }

    Member named(LuaString name) {
        Member member = known.get(name);
        if (member == null && names.contains(name)) {
            member = find(Bytes.text(name));
            known.put(name, member);
        }
        return member == null ? ABSENT : member;
    }

    Type typeOf(Field field) {
        return Generics.resolve(field.getGenericType(), type);
    }

    private Member find(String name) {
        if (name.equals(CONSTRUCTOR)) {
            return constructor();
        }
        List<Method> callable = Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .map(this::accessible)
                .filter(Objects::nonNull)
                .toList();
        if (callable.isEmpty()) {
            return new Member(field(name), null, nestedClass(name));
        }
        List<Method> statics = callable.stream()
                .filter(method -> Modifier.isStatic(method.getModifiers()))
                .toList();
        Methods methods = new Methods(
                this,
                name,
                new OverloadSet(reflection, name, type, callable),
                new OverloadSet(reflection, name, type, statics));
        return new Member(field(name), methods, new PinnedFunction(reflection.bridge, methods));
    }

    OverloadSet constructors() {
        if (constructors == null) {
            List<Constructor<?>> callable = Arrays.stream(type.getConstructors())
                    .filter(constructor -> !Modifier.isAbstract(type.getModifiers()) && constructor.trySetAccessible())
                    .toList();
            constructors = new OverloadSet(reflection, type.getSimpleName(), type, callable);
        }
        return constructors;
    }

    private Member constructor() {
        // LuaJ has only Class.new(...), but Class:new(...) is what its other calls look like.
        JavaFunction.Body body = (bridge, args) -> constructors().call(null, args, objectIn(args) == type ? 1 : 0);
        return constructors().isEmpty() ? ABSENT : new Member(null, null, new PinnedFunction(reflection.bridge, body));
    }

    private @Nullable Field field(String name) {
        try {
            Field field = type.getField(name);
            return field.trySetAccessible() ? field : null;
        } catch (NoSuchFieldException absent) {
            return null;
        }
    }

    /** A class lists its own before those that it inherits. */
    private @Nullable LuaValue nestedClass(String name) {
        return Arrays.stream(type.getClasses())
                .filter(nested -> nested.getSimpleName().equals(name))
                .findFirst()
                .map(reflection::toLua)
                .orElse(null);
    }

    /** A module may hide a class, such as an iterator's, whose methods can still be called through a supertype. */
    private @Nullable Method accessible(Method method) {
        if (method.trySetAccessible()) {
            return method;
        }
        for (Class<?> supertype : ClassUtils.hierarchy(type, ClassUtils.Interfaces.INCLUDE)) {
            for (Method inherited : supertype.getMethods()) {
                if (inherited.getName().equals(method.getName())
                        && Arrays.equals(inherited.getParameterTypes(), method.getParameterTypes())
                        && inherited.trySetAccessible()) {
                    return inherited;
                }
            }
        }
        return null;
    }

    private static @Nullable Object objectIn(LuaValue[] args) {
        return Args.at(args, 1) instanceof LuaUserdata data ? data.userdata() : null;
    }

    /** The methods of one name. Its first argument is an object or the class; a static method can do without. */
    record Methods(PublicMembers owner, String name, OverloadSet all, OverloadSet statics)
            implements JavaFunction.Body {
        @Override
        public LuaValue call(Bridge bridge, LuaValue[] args) throws Throwable {
            Object receiver = objectIn(args);
            if (owner.type.isInstance(receiver)) {
                return all.call(receiver, args, 1);
            }
            boolean onClass = receiver instanceof Class<?> type && owner.type.isAssignableFrom(type);
            if (!statics.isEmpty()) {
                return statics.call(null, args, onClass ? 1 : 0);
            }
            Methods ofClass = owner.reflection.membersOf(Class.class).named(Bytes.ofText(name)).methods;
            if (onClass && ofClass != null) {
                return ofClass.call(bridge, args);
            }
            throw new Failure(Bytes.textToRaw("method '" + name + "' needs an object of " + owner.type.getTypeName()
                    + (onClass ? ", not the class" : ": call it with ':'")));
        }
    }
}
