package dev.mathsies.internal.userdata;

import static dev.mathsies.internal.userdata.MathType.MAT4;
import static dev.mathsies.internal.userdata.MathType.QUAT;
import static dev.mathsies.internal.userdata.MathType.VEC2;
import static dev.mathsies.internal.userdata.MathType.VEC3;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every function and metamethod by name, with the types that have it. Those of no type are detmath's. */
enum MathMember {
    NEW("new", VEC2, VEC3, QUAT, MAT4),
    CLONE("clone", VEC2, VEC3, QUAT, MAT4),
    COMPONENTS("components", VEC2, VEC3, QUAT, MAT4),
    DOT("dot", VEC2, VEC3, QUAT),
    LENGTH("length", VEC2, VEC3, QUAT),
    LENGTH2("length2", VEC2, VEC3),
    DISTANCE("distance", VEC2, VEC3),
    DISTANCE2("distance2", VEC2, VEC3),
    NORMALISE("normalise", VEC2, VEC3, QUAT),
    NORMALIZE("normalize", VEC2, VEC3, QUAT),
    REFLECT("reflect", VEC2, VEC3),
    REFRACT("refract", VEC2, VEC3),
    ROTATE("rotate", VEC2, VEC3, MAT4),
    DET_ROTATE("detRotate", VEC2),
    FROM_ANGLE("fromAngle", VEC2),
    DET_FROM_ANGLE("detFromAngle", VEC2),
    TO_ANGLE("toAngle", VEC2),
    DET_TO_ANGLE("detToAngle", VEC2),
    CROSS("cross", VEC3),
    FROM_ANGLES("fromAngles", VEC3),
    DET_FROM_ANGLES("detFromAngles", VEC3),
    INVERSE("inverse", QUAT, MAT4),
    SLERP("slerp", QUAT),
    DET_SLERP("detSlerp", QUAT),
    FROM_AXIS_ANGLE("fromAxisAngle", QUAT),
    DET_FROM_AXIS_ANGLE("detFromAxisAngle", QUAT),
    TRANSLATE("translate", MAT4),
    SCALE("scale", MAT4),
    TRANSFORM("transform", MAT4),
    CAMERA("camera", MAT4),
    TRANSPOSE("transpose", MAT4),
    PERSPECTIVE_LEFT("perspectiveLeftHanded", MAT4),
    PERSPECTIVE_RIGHT("perspectiveRightHanded", MAT4),
    DET_PERSPECTIVE_LEFT("detPerspectiveLeftHanded", MAT4),
    DET_PERSPECTIVE_RIGHT("detPerspectiveRightHanded", MAT4),

    INT_POW("intPow"),
    EXP("exp"),
    LOG("log"),
    POW("pow"),
    SIN("sin"),
    COS("cos"),
    TAN("tan"),
    ASIN("asin"),
    ACOS("acos"),
    ATAN("atan"),
    ATAN2("atan2"),
    SINH("sinh"),
    COSH("cosh"),
    TANH("tanh"),
    GET_ROUNDING_MODE("getRoundingMode"),

    INDEX("__index", VEC2, VEC3, QUAT, MAT4),
    NEWINDEX("__newindex", VEC2, VEC3, QUAT, MAT4),
    EQ("__eq", VEC2, VEC3, QUAT, MAT4),
    TOSTRING("__tostring", VEC2, VEC3, QUAT, MAT4),
    ADD("__add", VEC2, VEC3, QUAT),
    SUB("__sub", VEC2, VEC3),
    MUL("__mul", VEC2, VEC3, QUAT, MAT4),
    DIV("__div", VEC2, VEC3),
    MOD("__mod", VEC2, VEC3),
    UNM("__unm", VEC2, VEC3, QUAT),
    LEN("__len", VEC2, VEC3, QUAT),

    /** The metamethod of a module, not of its values. */
    CALL("__call");

    final String luaName;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<MathType> types;

    MathMember(String luaName, MathType... types) {
        this.luaName = luaName;
        this.types = List.of(types);
    }

    /** Whether the module of a type, or detmath for null, has this function. */
    boolean isFunctionOf(@Nullable MathType type) {
        return !luaName.startsWith("__") && (type == null ? types.isEmpty() : types.contains(type));
    }

    boolean isMetamethodOf(MathType type) {
        return luaName.startsWith("__") && types.contains(type);
    }

    /** The exception for the default case of a binding's switch, which is reached only if a member has no case. */
    IllegalStateException unbound() {
        return new IllegalStateException(luaName + " is not bound");
    }
}
