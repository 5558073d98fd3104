package dev.mathsies.resty;

import dev.mathsies.internal.value.Num;
import dev.mathsies.internal.value.table.Table;
import org.apache.commons.lang3.StringUtils;

/** The constants of {@code ngx}, under OpenResty's names. */
final class Statuses {
    static final int OK = 0;
    static final int ERROR = -1;

    private static final String HTTP = """
            OK=200 CREATED=201 ACCEPTED=202 NO_CONTENT=204 PARTIAL_CONTENT=206 SPECIAL_RESPONSE=300
            MOVED_PERMANENTLY=301 MOVED_TEMPORARILY=302 SEE_OTHER=303 NOT_MODIFIED=304 TEMPORARY_REDIRECT=307
            PERMANENT_REDIRECT=308 BAD_REQUEST=400 UNAUTHORIZED=401 PAYMENT_REQUIRED=402 FORBIDDEN=403 NOT_FOUND=404
            NOT_ALLOWED=405 NOT_ACCEPTABLE=406 REQUEST_TIMEOUT=408 CONFLICT=409 GONE=410 UPGRADE_REQUIRED=426
            TOO_MANY_REQUESTS=429 ILLEGAL=451 INTERNAL_SERVER_ERROR=500 METHOD_NOT_IMPLEMENTED=501
            NOT_IMPLEMENTED=501 BAD_GATEWAY=502 SERVICE_UNAVAILABLE=503 GATEWAY_TIMEOUT=504
            VERSION_NOT_SUPPORTED=505 INSUFFICIENT_STORAGE=507
            """;

    private Statuses() {}

    static void defineIn(Table ngx) {
        ngx.storeField("OK", Num.of(OK));
        ngx.storeField("ERROR", Num.of(ERROR));
        for (String status : StringUtils.split(HTTP)) {
            String[] parts = StringUtils.split(status, '=');
            ngx.storeField("HTTP_" + parts[0], Num.of(Integer.parseInt(parts[1])));
        }
    }
}
