package dev.mathsies.resty;

/** A request that the server answers by itself, with a status and one line. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final int status;

    Rejection(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    Response response() {
        return Response.of(status, String.valueOf(getMessage()));
    }
}
