package dev.mathsies.internal.snapshot;

import dev.mathsies.internal.save.SaveRefusal;
import dev.mathsies.internal.snapshot.Route.Entry;
import dev.mathsies.internal.value.record.RecordKind;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where the values of two images differ. It walks both at once, breadth first, so the path is a short one. */
public final class ImageDiff {
    private static final Entry ABSENT = new Entry(EntryCursor.NIL, 0, -1, null, null);

    private final Image left;
    private final Image right;

    /** For each record, the one that it has been paired with in the other image, or 0. */
    private final int[] toRight;

    private final int[] toLeft;
    private final Deque<Route> pending = new ArrayDeque<>();

    private ImageDiff(Image left, Image right) {
        this.left = left;
        this.right = right;
        toRight = new int[left.size()];
        toLeft = new int[right.size()];
    }

    public static Optional<String> between(Image left, Image right) {
        return Optional.ofNullable(SaveRefusal.ifOutOfMemory(() -> new ImageDiff(left, right).search()));
    }

    /** Each root is searched to its end before the next, so a difference in the data wins over one in the generator. */
    private @Nullable String search() {
        List<Entry> mine = Route.entriesOf(left, 0, false);
        List<Entry> theirs = Route.entriesOf(right, 0, false);
        for (int at = 0; at < Math.max(mine.size(), theirs.size()); at++) {
            String found = compareAt(null, RecordKind.ROOT, mine, theirs, at);
            while (found == null && !pending.isEmpty()) {
                found = compareRecords(pending.remove());
            }
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private @Nullable String compareAt(
            @Nullable Route place, RecordKind kind, List<Entry> mine, List<Entry> theirs, int at) {
        if (at < mine.size() && at < theirs.size()) {
            return compare(new Route(place, left, kind, mine.get(at)), theirs.get(at));
        }
        return at < mine.size()
                ? new Route(place, left, kind, mine.get(at)).text() + ": "
                        + mine.get(at).spell(left) + " vs nothing"
                : new Route(place, right, kind, theirs.get(at)).text() + ": nothing vs "
                        + theirs.get(at).spell(right);
    }

    private @Nullable String compareRecords(Route place) {
        int record = place.step().reference();
        RecordKind kind = left.kindOf(record);
        List<Entry> mine = Route.entriesOf(left, record, false);
        List<Entry> theirs = Route.entriesOf(right, toRight[record], false);
        String found = kind == RecordKind.TABLE ? compareKeys(place, mine, theirs) : null;
        for (int at = 0; found == null && at < Math.max(mine.size(), theirs.size()); at++) {
            found = compareAt(place, kind, mine, theirs, at);
        }
        return found != null ? found : compareBytes(place, left.open(record), right.open(toRight[record]));
    }

    private static @Nullable String compareBytes(Route place, EntryCursor mine, EntryCursor theirs) {
        while (mine.next() && theirs.next()) {
            int at = mine.tag == EntryCursor.BYTES && theirs.tag == mine.tag
                    ? mine.bytes().mismatch(theirs.bytes())
                    : -1;
            if (at >= 0 && mine.whole == theirs.whole) {
                return place.text() + "<byte " + at + ">: " + (mine.bytes().get(at) & 0xff) + " vs "
                        + (theirs.bytes().get(at) & 0xff);
            }
        }
        return null;
    }

    private @Nullable String compareKeys(Route place, List<Entry> mine, List<Entry> theirs) {
        List<Object> myKeys = keysOf(left, mine);
        List<Object> theirKeys = keysOf(right, theirs);
        if (!myKeys.equals(theirKeys)) {
            int onlyMine = firstMissing(myKeys, theirKeys);
            int onlyTheirs = firstMissing(theirKeys, myKeys);
            if (onlyMine >= 0) {
                return compare(new Route(place, left, RecordKind.TABLE, mine.get(onlyMine)), ABSENT);
            }
            return onlyTheirs < 0
                    ? place.text() + ": the same keys in another order"
                    : new Route(place, right, RecordKind.TABLE, theirs.get(onlyTheirs)).text() + ": nil vs "
                            + theirs.get(onlyTheirs).spell(right);
        }
        String found = null;
        for (int at = 0; found == null && at < myKeys.size(); at++) {
            found = compare(
                    new Route(
                            place,
                            left,
                            RecordKind.TABLE,
                            Objects.requireNonNull(mine.get(at).key())),
                    Objects.requireNonNull(theirs.get(at).key()));
        }
        return found;
    }

    /** Keys that are equal if they are spelled alike. A key that is an object goes by its turn among such keys. */
    private static List<Object> keysOf(Image image, List<Entry> entries) {
        List<Object> keys = new ArrayList<>();
        int objects = 0;
        for (Entry entry : entries) {
            Entry key = entry.key();
            if (key != null && key.reference() < 0) {
                keys.add(key.tag() + " " + key.content());
            } else if (key != null) {
                keys.add(image.isString(key.reference()) ? image.stringOf(key.reference()) : (Object) objects++);
            }
        }
        return keys;
    }

    private static int firstMissing(List<Object> keys, List<Object> others) {
        Set<Object> present = new HashSet<>(others);
        for (int at = 0; at < keys.size(); at++) {
            if (!present.contains(keys.get(at))) {
                return at;
            }
        }
        return -1;
    }

    /** Compares two entries, and leaves the records that they refer to for later. */
    private @Nullable String compare(Route place, Entry theirs) {
        Entry mine = place.step();
        int a = mine.reference();
        int b = theirs.reference();
        if (a >= 0 && b >= 0 && !left.isString(a) && left.kindOf(a) == right.kindOf(b)) {
            return pair(place, a, b);
        }
        boolean same = (a >= 0 && b >= 0)
                ? left.isString(a) && right.isString(b) && left.stringOf(a).equals(right.stringOf(b))
                : mine.tag() == theirs.tag() && mine.content() == theirs.content();
        if (same) {
            return null;
        }
        String first = mine.spell(left);
        String second = theirs.spell(right);
        if (first.equals(second) && a >= 0 && b >= 0 && left.isString(a) && right.isString(b)) {
            ByteBuffer text = left.stringOf(a);
            return place.text() + ": strings that differ at byte " + (text.mismatch(right.stringOf(b)) + 1);
        }
        return place.text() + ": " + first + " vs " + second;
    }

    private @Nullable String pair(Route place, int a, int b) {
        if (toRight[a] == 0 && toLeft[b] == 0 && a != 0 && b != 0) {
            toRight[a] = b;
            toLeft[b] = a;
            pending.add(place);
        }
        if (toRight[a] == b && toLeft[b] == a) {
            return null;
        }
        String what = left.describe(a);
        return place.text() + ": "
                + (toRight[a] != 0
                        ? what + " that is also " + Route.to(left, a).text() + " vs another"
                        : what + " vs one that is also "
                                + (b == 0 ? "the mod" : Route.to(right, b).text()));
    }
}
