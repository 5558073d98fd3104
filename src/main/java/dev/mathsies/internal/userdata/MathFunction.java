package dev.mathsies.internal.userdata;

import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.text.NumberText;
import dev.mathsies.math.Version;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaError;
import org.luaj.vm2.LuaFunction;
import org.luaj.vm2.LuaValue;
import org.luaj.vm2.Varargs;

/**
 * A function of one of the five modules, or a metamethod of their values. It says what it is, so that a compiler can
 * call the Java method of the same name instead.
 */
public final class MathFunction extends LuaFunction {
    private final MathModules modules;
    private final @Nullable MathType type;
    private final MathMember member;
    private final Version version;
    private final MathArguments conversions;

    MathFunction(MathModules modules, @Nullable MathType type, MathMember member, Version version) {
        this.modules = modules;
        this.type = type;
        this.member = member;
        this.version = version;
        this.conversions = new MathArguments(modules, member == MathMember.CALL ? module() : member.luaName);
    }

    /** The state that this belongs to, whose metatables its results get. */
    public MathModules modules() {
        return modules;
    }

    /** The type whose module has this function, or null for {@code detmath}. */
    public @Nullable MathType mathType() {
        return type;
    }

    /** Such as "vec3" or "detmath". */
    public String module() {
        return type == null ? "detmath" : type.luaName();
    }

    /** Such as "dot" or "__add"; "__call" is the module's constructor, with the module as its first argument. */
    @Override
    public String name() {
        return member.luaName;
    }

    /** Whether it only gives one value, for arguments that are numbers or of its {@link #mathType}. */
    public boolean isPure() {
        return type != MathType.MAT4
                && member != MathMember.COMPONENTS
                && member != MathMember.NEWINDEX
                && member != MathMember.TOSTRING;
    }

    public Version version() {
        return version;
    }

    @Override
    public String tojstring() {
        return "function: " + module() + "." + name();
    }

    @Override
    public LuaValue call() {
        return call(NIL, NIL, NIL, NIL);
    }

    @Override
    public LuaValue call(LuaValue a) {
        return call(a, NIL, NIL, NIL);
    }

    @Override
    public LuaValue call(LuaValue a, LuaValue b) {
        return call(a, b, NIL, NIL);
    }

    @Override
    public LuaValue call(LuaValue a, LuaValue b, LuaValue c) {
        return call(a, b, c, NIL);
    }

    public LuaValue call(LuaValue a, LuaValue b, LuaValue c, LuaValue d) {
        if (type == null) {
            return DetMathBinding.call(conversions, member, a, b);
        }
        return switch (member) {
            case CALL -> callOwn(type, MathMember.NEW, b, c, d, NIL);
            case COMPONENTS -> components(type, a).arg1();
            case INDEX -> index(self(type, a), b);
            case NEWINDEX -> assign(self(type, a), b, c);
            case EQ -> valueOf(a instanceof MathValue value && value.eq_b(b));
            case TOSTRING -> text(self(type, a));
            default -> callOwn(type, member, a, b, c, d);
        };
    }

    @Override
    public Varargs invoke(Varargs args) {
        if (type != null && member == MathMember.COMPONENTS) {
            return components(type, args.arg1());
        }
        if (type != null && (member == MathMember.NEW || member == MathMember.CALL)) {
            int first = member == MathMember.CALL ? 2 : 1;
            return type == MathType.MAT4
                    ? Mat4Binding.create(conversions, args.subargs(first))
                    : callOwn(
                            type,
                            MathMember.NEW,
                            args.arg(first),
                            args.arg(first + 1),
                            args.arg(first + 2),
                            args.arg(first + 3));
        }
        return call(args.arg1(), args.arg(2), args.arg(3), args.arg(4));
    }

    private LuaValue callOwn(MathType owner, MathMember function, LuaValue a, LuaValue b, LuaValue c, LuaValue d) {
        return switch (owner) {
            case VEC2 -> Vec2Binding.call(conversions, function, a, b, c);
            case VEC3 -> Vec3Binding.call(conversions, function, a, b, c);
            case QUAT -> QuatBinding.call(conversions, function, a, b, c, d);
            case MAT4 -> Mat4Binding.call(conversions, function, version, a, b, c, d);
        };
    }

    private Varargs components(MathType owner, LuaValue value) {
        LuaValue[] components = new LuaValue[owner.fieldCount()];
        for (int i = 0; i < components.length; i++) {
            components[i] = conversions.lua(conversions.field(value, 1, owner, i));
        }
        return varargsOf(components);
    }

    private MathValue self(MathType owner, LuaValue value) {
        if (value instanceof MathValue self && self.mathType() == owner) {
            return self;
        }
        throw conversions.expected(owner.luaName(), value, 1);
    }

    private LuaValue text(MathValue self) {
        modules.dialect.noteWork((long) NumberText.LONG_WORK * self.mathType().fieldCount());
        return Bytes.ofRaw(self.tojstring());
    }

    private LuaValue index(MathValue self, LuaValue key) {
        return conversions.lua(self.field(self.mathType().checkField(key)));
    }

    private LuaValue assign(MathValue self, LuaValue key, LuaValue value) {
        int index = self.mathType().checkField(key);
        LuaValue number = conversions.asField(value);
        if (number.isnil()) {
            throw new LuaError("cannot set field '" + key.tojstring() + "' of a " + module() + " (number expected, got "
                    + MathValue.describe(value) + ")");
        }
        self.beforeChange(modules.journal);
        self.setField(index, number.todouble());
        return NIL;
    }
}
