package dev.mathsies.internal.reflect;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.reflect.MethodUtils;

/** A method with its types {@linkplain Generics#resolve resolved} for one class that has it. */
public record Signature(Method method, List<Type> parameters, Type result) {
    /** These values hold nothing of this library, so they do not keep its class loader alive. */
    private static final ClassValue<Optional<Method>> FUNCTIONAL_METHODS = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            return soleAbstractMethod(type);
        }
    };

    public static Signature of(Method method, Type owner) {
        List<Type> parameters = Arrays.stream(method.getParameters())
                .map(parameter -> Generics.resolve(parameter.getParameterizedType(), owner))
                .toList();
        return new Signature(method, parameters, Generics.resolve(method.getGenericReturnType(), owner));
    }

    /** The one abstract method of a functional interface. */
    public static Signature ofFunctional(Type type) {
        Class<?> raw = Generics.erase(type);
        Method method = FUNCTIONAL_METHODS
                .get(raw)
                .orElseThrow(() ->
                        new IllegalArgumentException(raw.getName() + " is not an interface with one abstract method"));
        return of(method, type);
    }

    public static boolean isFunctional(Class<?> type) {
        return type.isInterface() && FUNCTIONAL_METHODS.get(type).isPresent();
    }

    /** An interface may inherit the same method from several others, and still be functional. */
    private static Optional<Method> soleAbstractMethod(Class<?> type) {
        if (!type.isInterface() || type.isSealed()) {
            return Optional.empty();
        }
        List<Signature> found =
                abstractMethods(type).stream().map(method -> of(method, type)).toList();
        if (!found.stream().allMatch(other -> other.isSameMethod(found.get(0)))) {
            return Optional.empty();
        }
        return found.stream()
                .reduce((a, b) -> Generics.erase(a.result).isAssignableFrom(Generics.erase(b.result)) ? b : a)
                .map(Signature::method);
    }

    /** What an implementation of an interface must define, in a fixed order. */
    public static List<Method> abstractMethods(Class<?> type) {
        return Arrays.stream(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .filter(method ->
                        MethodUtils.getAccessibleMethod(Object.class, method.getName(), method.getParameterTypes())
                                == null)
                .sorted(Comparator.comparing(Method::toString))
                .toList();
    }

    /** Whether one overrides the other, or one method implements both. They must be resolved for the same class. */
    public boolean isSameMethod(Signature other) {
        return method.getName().equals(other.method.getName())
                && (Arrays.equals(method.getParameterTypes(), other.method.getParameterTypes())
                        || erasedParameters().equals(other.erasedParameters()));
    }

    public List<Class<?>> erasedParameters() {
        return parameters.stream().<Class<?>>map(Generics::erase).toList();
    }

    public boolean isStatic() {
        return Modifier.isStatic(method.getModifiers());
    }

    public boolean isVariadic(int index) {
        return method.isVarArgs() && index == parameters.size() - 1;
    }

    public boolean isNullable(int index) {
        Parameter parameter = method.getParameters()[index];
        return isNullable(parameter, parameter.getAnnotatedType());
    }

    public boolean isResultNullable() {
        return isNullable(method, method.getAnnotatedReturnType());
    }

    /** Some libraries' {@code Nullable} marks a declaration, and others' its type. */
    public static boolean isNullable(AnnotatedElement declaration, AnnotatedType type) {
        for (AnnotatedElement element : List.of(declaration, type)) {
            for (Annotation annotation : element.getAnnotations()) {
                if (annotation.annotationType().getSimpleName().equals("Nullable")) {
                    return true;
                }
            }
        }
        return false;
    }
}
