package org.jqdisc.observe.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A whole response. Many clients may be reading the same one. */
final class Answer {
    /** The JDK copies all that it is given before each write, however little the socket then takes. */
    private static final int SLICE_BYTES = 32 * 1024;

    private final int status;
    private final Map<String, String> headers;
    private final byte[] body;

    Answer(int status, Map<String, String> headers, byte[] body) {
        this.status = status;
        this.headers = Map.copyOf(headers);
        this.body = body;
    }

    static Answer text(int status, String type, String text) {
        return new Answer(status, Map.of("Content-Type", type + "; charset=utf-8"), text.getBytes(UTF_8));
    }

    int bytes() {
        return body.length;
    }

    /** Returns at once. Jetty leaves out the body of a response to HEAD. */
    void send(Response response, Callback sent) {
        response.setStatus(status);
        headers.forEach(response.getHeaders()::put);
        response.getHeaders().put("Content-Length", body.length);
        var slices = new ByteBuffer[body.length / SLICE_BYTES + 1];
        for (int i = 0; i < slices.length; i++) {
            int start = i * SLICE_BYTES;
            slices[i] = ByteBuffer.wrap(body, start, Math.min(SLICE_BYTES, body.length - start));
        }
        Content.copy(Content.Source.from(slices), response, sent);
    }
}
