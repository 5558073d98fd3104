package dev.mathsies.internal.ffi;

import static dev.mathsies.internal.lib.Trait.DIRECT;
import static dev.mathsies.internal.lib.Trait.SANDBOXED;

import dev.mathsies.internal.ffi.declaration.CScope;
import dev.mathsies.internal.ffi.type.CMember;
import dev.mathsies.internal.ffi.type.CType;
import dev.mathsies.internal.ffi.type.CType.Kind;
import dev.mathsies.internal.lib.Declaration;
import dev.mathsies.internal.lib.LibraryFunction;
import dev.mathsies.internal.lib.Trait;
import dev.mathsies.internal.text.Bytes;
import dev.mathsies.internal.userdata.MathValue;
import dev.mathsies.internal.value.Failure;
import dev.mathsies.internal.value.MultiValue;
import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import dev.mathsies.internal.vm.Args;
import dev.mathsies.internal.vm.Cdata;
import dev.mathsies.internal.vm.LuaState;
import dev.mathsies.internal.vm.error.ArgumentError;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.luaj.vm2.LuaString;
import org.luaj.vm2.LuaTable;
import org.luaj.vm2.LuaUserdata;
import org.luaj.vm2.LuaValue;

/** The functions of {@code require "ffi"}. */
public final class FfiLib extends LibraryFunction<FfiLib.Function> {
    enum Function implements Declaration {
        CDEF(SANDBOXED),
        NEW(SANDBOXED, DIRECT),
        CAST(SANDBOXED),
        TYPEOF(SANDBOXED),
        ISTYPE(SANDBOXED, DIRECT),
        SIZEOF(SANDBOXED),
        ALIGNOF(SANDBOXED),
        OFFSETOF(SANDBOXED),
        METATYPE(SANDBOXED),
        GC(SANDBOXED),
        COPY(SANDBOXED),
        FILL(SANDBOXED),
        STRING(SANDBOXED),
        ERRNO(SANDBOXED),
        ABI(SANDBOXED),
        LOAD(SANDBOXED),
        __INDEX(SANDBOXED),
        __NEWINDEX(SANDBOXED);

        private final int traits;

        Function(Trait... traits) {
            this.traits = Trait.setOf(traits);
        }

        @Override
        public int traits() {
            return traits;
        }
    }

    /** The platform is the one whose layout the module has, wherever it runs, so peers in lockstep agree. */
    private static final Set<String> ABI = Set.of("64bit", "le", "fpu", "hardfp", "gc64");

    private final Ffi ffi;

    private FfiLib(Ffi ffi, Function function) {
        super(ffi.state, function);
        this.ffi = ffi;
    }

    public static Table open(LuaState state) {
        Ffi ffi = Ffi.of(state);
        Table module = state.newModule(Function.values().length + 1);
        Table namespace = state.newTable();
        for (Function function : Function.values()) {
            FfiLib builtin = new FfiLib(ffi, function);
            builtin.defineIn(builtin.name.startsWith("__") ? namespace : module);
        }
        module.storeField("C", new LuaUserdata(new Object(), namespace));
        module.storeField("os", Bytes.ofRaw("Linux"));
        module.storeField("arch", Bytes.ofRaw("x64"));
        return module;
    }

    @Override
    protected LuaValue run(LuaValue[] args) {
        return switch (function) {
            case CDEF -> cdef(args);
            case NEW -> Construction.create(type(args), args, 1);
            case CAST -> cast(args);
            case TYPEOF -> typeOf(args);
            case ISTYPE -> isType(type(args), Args.any(args, 2));
            case SIZEOF -> sizeOf(args);
            case ALIGNOF -> Num.of(type(args).alignment());
            case OFFSETOF -> offsetOf(type(args), Args.string(args, 2));
            case METATYPE -> metatype(type(args), Args.table(args, 2));
            case GC -> gc(args);
            case COPY, FILL -> overwrite(args);
            case STRING -> string(args);
            case ERRNO -> errno(args);
            case ABI -> valueOf(ABI.contains(name(args, 1)));
            case LOAD -> throw Failures.noNativeCode("load '" + name(args, 1) + "'");
            case __INDEX -> symbol(name(args, 2));
            case __NEWINDEX -> {
                symbol(name(args, 2));
                throw Failures.constantLocation();
            }
        };
    }

    private CType type(LuaValue[] args) {
        return FfiArguments.type(ffi, args);
    }

    private String name(LuaValue[] args, int position) {
        LuaString name = Args.string(args, position);
        ffi.work(name.m_length);
        return Bytes.raw(name);
    }

    private LuaValue cdef(LuaValue[] args) {
        ffi.declarations.declare(Args.string(args, 1), FfiArguments.parameters(ffi, args));
        return MultiValue.EMPTY;
    }

    private LuaValue cast(LuaValue[] args) {
        CType type = type(args);
        LuaValue value = Args.any(args, 2);
        if (!type.isNumber() && type.kind != Kind.POINTER && type.kind != Kind.REFERENCE) {
            throw new ArgumentError(1, Failures.INVALID_TYPE);
        }
        boolean unchanged = value instanceof CValue data && !(data instanceof TypeValue) && data.type == type;
        return unchanged ? value : Construction.convert(type, value, true);
    }

    private LuaValue typeOf(LuaValue[] args) {
        if (args.length > 1 && args[0] instanceof LuaString declaration) {
            return new TypeValue(ffi.declarations.type(declaration, FfiArguments.parameters(ffi, args)));
        }
        return new TypeValue(type(args));
    }

    private static LuaValue isType(CType type, LuaValue value) {
        return valueOf(CConversions.isOfType(value, type));
    }

    private LuaValue sizeOf(LuaValue[] args) {
        CType type = type(args).referent();
        if (args[0] instanceof MemoryBlock block) {
            return Num.of(block.bytes.length);
        }
        int size = type.isVariable() ? type.size(FfiArguments.integer(ffi, args, 2)) : type.size();
        return size == CType.UNKNOWN_SIZE ? NIL : Num.of(size);
    }

    private static LuaValue offsetOf(CType type, LuaString name) {
        CType struct = type.referent();
        CMember member = struct.kind == Kind.STRUCT ? struct.body().member(name) : null;
        if (member == null || member.isConstant) {
            return MultiValue.EMPTY;
        }
        Num offset = Num.of(member.offset);
        return member.bits == 0 ? offset : MultiValue.of(offset, Num.of(member.firstBit), Num.of(member.bits));
    }

    private LuaValue metatype(CType type, LuaTable metatable) {
        if (type.kind != Kind.STRUCT && type.kind != Kind.COMPLEX && type.kind != Kind.VECTOR) {
            throw new ArgumentError(1, Failures.INVALID_TYPE);
        }
        if (type.plain.metatype != null) {
            throw new Failure("cannot change a protected metatable");
        }
        ffi.setMetatable(type, metatable);
        return new TypeValue(type);
    }

    private LuaValue gc(LuaValue[] args) {
        if (!(Args.at(args, 1) instanceof CValue data)) {
            throw Args.at(args, 1) instanceof MathValue
                    ? new ArgumentError(1, "a Mathsies value cannot have a finalizer")
                    : Args.expected(args, 1, "cdata");
        }
        LuaValue finalizer = Args.any(args, 2);
        if (!(data instanceof Addressable) || data.type.kind == Kind.COMPLEX || data.type.kind == Kind.VECTOR) {
            throw new ArgumentError(1, Failures.INVALID_TYPE);
        }
        if (finalizer == NIL) {
            state.collector().removeFinalizer(data);
        } else {
            Construction.setFinalizer(data, finalizer);
        }
        return data;
    }

    /** {@code copy} or {@code fill}. A Java-backed value is changed by way of a copy in memory. */
    private LuaValue overwrite(LuaValue[] args) {
        MathValue maths = Args.at(args, 1) instanceof MathValue given ? given : null;
        Addressable to = maths == null ? FfiArguments.pointer(ffi.types.voidPointer, args, 1) : ffi.maths.copyOf(maths);
        if (function == Function.FILL) {
            int length = FfiArguments.length(to, args, 2);
            to.block().fill(to.offset(), length, (byte) (Args.isNil(args, 3) ? 0 : FfiArguments.integer(ffi, args, 3)));
        } else {
            copy(to, args);
        }
        if (maths != null) {
            maths.beforeChange(state.journal);
            MathsTypes.load(maths, to);
        }
        return MultiValue.EMPTY;
    }

    private void copy(Addressable to, LuaValue[] args) {
        if (Args.at(args, 2) instanceof LuaString text) {
            int length = args.length == 2 ? text.m_length + 1 : FfiArguments.length(to, args, 3);
            if (length <= text.m_length + 1) {
                to.block().copy(to.offset(), text, length);
                return;
            }
        }
        Pointer from = FfiArguments.pointer(ffi.types.constVoidPointer, args, 2);
        to.block().copy(to.offset(), from.block(), from.offset(), FfiArguments.length(to, args, 3));
    }

    private LuaValue string(LuaValue[] args) {
        boolean counted = !Args.isNil(args, 2);
        Pointer from = FfiArguments.pointer(counted ? ffi.types.constVoidPointer : ffi.types.constCharPointer, args, 1);
        MemoryBlock block = from.block();
        int length = counted ? FfiArguments.length(from, args, 2) : block.lengthOfText(from.offset());
        return LuaString.valueUsing(block.slice(from.offset(), length));
    }

    private LuaValue errno(LuaValue[] args) {
        int previous = ffi.errno;
        if (args.length > 0) {
            ffi.errno = FfiArguments.integer(ffi, args, 1);
        }
        return Num.of(previous);
    }

    /** What {@code ffi.C} holds, which without native code is the constants and the pure functions of the C library. */
    private LuaValue symbol(String symbolName) {
        CScope.Meaning symbol = ffi.scope.find(symbolName);
        if (symbol == null || symbol.role() == CScope.Role.TYPE) {
            throw new Failure("missing declaration for symbol '" + symbolName + "'");
        }
        if (symbol.role() == CScope.Role.EXTERNAL) {
            return libraryFunction(symbolName, symbol.type());
        }
        return new Num((double) symbol.value());
    }

    private LuaValue libraryFunction(String symbolName, CType type) {
        Pointer known = ffi.functions.get(symbolName);
        if (known != null) {
            return known;
        }
        CFunction found = ffi.function(symbolName);
        if (found == null) {
            throw Failures.noNativeCode("use '" + symbolName + "'");
        }
        Pointer made = new Pointer(type, MemoryBlock.codeOf(type, found), 0);
        ffi.declared.beforeChange();
        ffi.functions.put(symbolName, made);
        return made;
    }

    // The direct methods, which compiled code calls: see LibraryFunction.

    public static @Nullable LuaValue istype(LuaState state, LuaValue ctype, LuaValue value) {
        CType type = known(state, ctype);
        return type == null ? null : LuaValue.valueOf(CConversions.isOfType(value, type));
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y) {
        return create(known(state, ctype), 2, x, y, 0, 0);
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y, double z) {
        return create(known(state, ctype), 3, x, y, z, 0);
    }

    public static @Nullable Cdata new_(LuaState state, LuaValue ctype, double x, double y, double z, double w) {
        return create(known(state, ctype), 4, x, y, z, w);
    }

    private static @Nullable Cdata create(@Nullable CType type, int count, double x, double y, double z, double w) {
        return type == null ? null : Construction.fromNumbers(type, count, x, y, z, w);
    }

    private static @Nullable CType known(LuaState state, LuaValue ctype) {
        if (ctype instanceof LuaString name) {
            return Ffi.of(state).declarations.known(name);
        }
        return ctype instanceof CValue data ? data.type : null;
    }
}
