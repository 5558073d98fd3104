package dev.mathsies.host;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.badlogic.gdx.math.Matrix4;
import com.badlogic.gdx.math.Vector2;
import com.badlogic.gdx.math.Vector3;
import com.badlogic.gdx.utils.Array;
import dev.mathsies.math.Quat;
import dev.mathsies.math.Vec3;
import java.util.List;
import org.joml.Matrix4f;
import org.joml.Quaternionf;
import org.joml.Vector3d;
import org.joml.Vector3f;
import org.junit.jupiter.api.Test;

/** JOML's and libGDX's own classes, with their many overloads, read-only interfaces and static twins. */
class GameLibrariesTest {
    private static final String PRELUDE = "local m = require 'mathsies' vec2, vec3, quat = m.vec2, m.vec3, m.quat";

    @Test
    void jomlVectorsCrossAsVec3AndItsMatricesAsObjects() {
        Matrix4f model = new Matrix4f();
        ModBuilder builder = Mod.builder("joml")
                .script(PRELUDE)
                .convert(
                        Vector3f.class,
                        Vec3.class,
                        v -> new Vec3(v.x, v.y, v.z),
                        v -> new Vector3f((float) v.x, (float) v.y, (float) v.z))
                .convert(
                        Quaternionf.class,
                        Quat.class,
                        q -> new Quat(q.x, q.y, q.z, q.w),
                        q -> new Quaternionf(q.x, q.y, q.z, q.w))
                .expose(
                        Matrix4f.class,
                        "translate",
                        "scale",
                        "rotate",
                        "mul",
                        "invert",
                        "transformPosition",
                        "m30",
                        "determinant")
                .global("model", model)
                .global("spare", new Matrix4f());
        Mod mod = builder.load();
        mod.run("model:translate(vec3(1, 2, 3)):translate(1, 0, 0):scale(2):scale(1, 2, 1):rotate(quat(0, 0, 1, 0))");
        Matrix4f expected = new Matrix4f().translate(2, 2, 3).scale(2, 4, 2).rotate(new Quaternionf(0, 0, 1, 0));
        assertEquals(expected, model);
        assertEquals(
                expected.transformPosition(new Vector3f(1, 1, 1)),
                mod.toJava(mod.run("return model:transformPosition(vec3(1, 1, 1))"), Vector3f.class));
        assertEquals(
                "2 true 1",
                mod.run(
                                "return model:m30() .. ' ' .. tostring(model:invert(spare) == spare) .. ' ' .. spare:mul(model):determinant()")
                        .tojstring());
        String message = assertThrows(ModError.class, () -> mod.run("model:translate(1, 2)"))
                .getMessage();
        assertTrue(
                message.contains(
                        "takes (number, number); the candidates are translate(vec3), translate(vec3, Matrix4f)"),
                message);
        assertTrue(builder.definitions().contains("function Matrix4f:translate("));
        Mod.builder("editor").script(builder.definitions()).load();
    }

    @Test
    void aJomlVectorCanBeSharedInstead() {
        Vector3d position = new Vector3d(3, 0, 0);
        Mod mod = Mod.builder("joml")
                .expose(Vector3d.class, "x", "y", "z", "add", "length", "set")
                .global("at", position)
                .global("up", new Vector3d(0, 1, 0))
                .load();
        assertEquals(
                5, mod.run("at.y = 1 return at:add(up):add(0, 2, 0):length()").todouble());
        assertEquals(new Vector3d(3, 4, 0), position);
        assertEquals(13, mod.run("return at.length(3, 4, 12)").todouble());
        mod.run("at:set{1.5, 2, 3}");
        assertEquals(new Vector3d(1.5, 2, 3), position);
    }

    @Test
    void libGdxClassesCrossEitherWay() {
        Matrix4 transform = new Matrix4();
        Vector2 stick = new Vector2(3, 4);
        Mod mod = Mod.builder("gdx")
                .script(PRELUDE)
                .convert(
                        Vector3.class,
                        Vec3.class,
                        v -> new Vec3(v.x, v.y, v.z),
                        v -> new Vector3((float) v.x, (float) v.y, (float) v.z))
                .convert(
                        Array.class,
                        List.class,
                        array -> List.of(((Array<?>) array).toArray()),
                        list -> new Array<>(list.toArray()))
                .expose(Matrix4.class, "translate", "scl", "getTranslation", "val", "scaleX", "set")
                .expose(Vector2.class, "x", "y", "len", "scl", "zero")
                .global("transform", transform)
                .global("stick", stick)
                .global("path", Array.with(new Vector3(1, 0, 0), new Vector3(0, 2, 0)))
                .load();
        mod.run("transform:translate(path[1] + path[2]):translate(0, 0, 3):scl(2)");
        assertArrayEquals(new Matrix4().translate(1, 2, 3).scl(2).val, transform.val);
        assertEquals(
                "3 2 2",
                mod.run(
                                "return transform:getTranslation(vec3()).z .. ' ' .. transform.scaleX .. ' ' .. transform.val[14]")
                        .tojstring());
        assertEquals(
                "10 5 false",
                mod.run("return stick:scl(2):len() .. ' ' .. stick.len(3, 4) .. ' ' .. tostring(stick.zero)")
                        .tojstring());
        assertEquals(new Vector2(6, 8), stick);
    }
}
