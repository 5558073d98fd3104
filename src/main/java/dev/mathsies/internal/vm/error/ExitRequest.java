package dev.mathsies.internal.vm.error;

/** A script called {@code os.exit}. Whether the process ends is the host's choice. */
public final class ExitRequest extends Abort {
    private static final long serialVersionUID = 1L;

    public final int status;

    /** Whether finalisers should run first. */
    public final boolean close;

    public ExitRequest(int status, boolean close) {
        super(Reason.EXIT, "os.exit(" + status + ")", null);
        this.status = status;
        this.close = close;
    }
}
