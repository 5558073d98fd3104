package dev.mathsies.internal.value.journal;

/** The stamp and the write barrier of an object that lasts as long as its state, and changes seldom. */
public final class Tracked implements Rewindable {
    private final Journal journal;
    private final Rewindable object;
    private int stamp;

    public Tracked(Journal journal, Rewindable object) {
        this.journal = journal;
        this.object = object;
    }

    public void beforeChange() {
        if (stamp < journal.epoch) {
            stamp = journal.log(this, stamp);
        }
    }

    @Override
    public Runnable checkpoint() {
        int oldStamp = stamp;
        Runnable contents = object.checkpoint();
        return () -> {
            stamp = oldStamp;
            contents.run();
        };
    }

    /** Notes that the object is new, and is dropped by going back to an earlier revision. */
    public void madeNow() {
        stamp = journal.epoch;
    }
}
