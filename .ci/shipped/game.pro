# The game's own part of the configuration. check-package adds the jars.
-include META-INF/proguard/mathsies.pro
-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.management.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.scripting.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/jdk.httpserver.jmod(!**.jar;!module-info.class)
-keep class org.example.game.Game { public static void main(java.lang.String[]); }
-repackageclasses
# Optimising works too, but takes three times as long.
-dontoptimize
