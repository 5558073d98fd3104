# Rules for a game that shrinks or obfuscates Mathsies with ProGuard or R8.

# The compiler finds the members that its generated code calls by name, and some classes by package. Their code is
# kept from the optimiser too, which would undo the choices that were made for HotSpot.
-keep,includecode class !dev.mathsies.cli.**, dev.mathsies.** { *; }

# Generated code uses LuaJ's values, and LuaJ's libraries make their functions by reflection.
-keep class org.luaj.vm2.*, org.luaj.vm2.lib.** { *; }

# Scripts use the game's members by name, and see the names of their classes in messages.
-keepclassmembers class * { @dev.mathsies.host.Exposed *; }
-keepclasseswithmembernames class * { @dev.mathsies.host.Exposed <methods>; }
-keepclasseswithmembernames class * { @dev.mathsies.host.Exposed <fields>; }

# An enum is converted through values(), a record by its components' names, and a function by its interface's method.
-keepclassmembers enum * { public static **[] values(); public static ** valueOf(java.lang.String); }
-keepclassmembers class * extends java.lang.Record { <fields>; <init>(...); public <methods>; }
-keep,allowobfuscation @java.lang.FunctionalInterface interface * { <methods>; }

# A parameter takes nil if it has any annotation called Nullable.
-keep @interface **Nullable

# Conversions follow generic types and annotations.
-keepattributes Signature, RuntimeVisible*Annotations, AnnotationDefault, MethodParameters
-keepattributes InnerClasses, EnclosingMethod, Record, NestHost, NestMembers, PermittedSubclasses

# Optional dependencies, which only the command line, the debugger, resty.scrypt and LuaJ's own compiler use.
-dontwarn dev.mathsies.cli.**, org.jspecify.**, org.bouncycastle.**, org.apache.bcel.**
-dontwarn dev.mathsies.internal.dap.**, org.eclipse.lsp4j.**, com.google.gson.**

# Unused parts of Commons Lang need java.desktop, which the game may not list as a library.
-dontwarn org.apache.commons.lang3.concurrent.**
-dontnote dev.mathsies.**, org.luaj.**, org.objectweb.asm.**, org.apache.commons.lang3.**

# Calls of a MethodHandle or VarHandle have a signature of their own at each place.
-dontwarn java.lang.invoke.MethodHandle, java.lang.invoke.VarHandle
