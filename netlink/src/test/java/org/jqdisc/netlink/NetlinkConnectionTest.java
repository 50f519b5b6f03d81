package org.jqdisc.netlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.ByteOrder;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("org.jqdisc.netlink.ScriptedKernel#byteOrders")
class NetlinkConnectionTest {
    private final ScriptedKernel kernel;
    private final NetlinkConnection connection;
    private final Message request;

    NetlinkConnectionTest(ByteOrder order) {
        kernel = new ScriptedKernel(order);
        connection = NetlinkConnection.over(kernel);
        request = new Message(ScriptedKernel.DATA, 0, kernel.writer().u32(7).toPayload());
    }

    @Test
    void aRequestAsksForAVerdictAndReturnsWhatCameBeforeIt() throws Exception {
        kernel.answers(kernel.data(1), kernel.verdict(0));

        Reply reply = connection.request(new Message(request.type(), Flags.CREATE, request.payload()));

        assertThat(reply).isEqualTo(new Reply(List.of(kernel.data(1)), null));
        assertThat(kernel.requests).containsExactly(new Message(request.type(), 0x405, request.payload()));
    }

    @Test
    void consentMayCarryAWarning() throws Exception {
        kernel.answers(kernel.verdict(0, "quantum is small"));

        assertThat(connection.request(request).warning()).isEqualTo("quantum is small");
    }

    @Test
    void aRefusalKeepsTheKernelsWords() {
        kernel.answers(kernel.verdict(Errno.ENOENT, "no such kind"));

        NetlinkException refusal = failureOf(() -> connection.request(request));

        assertThat(refusal).hasMessage("no such kind");
        assertThat(refusal.errno()).isEqualTo(Errno.ENOENT);
        assertThat(refusal.refusal()).isTrue();
        assertThat(refusal.offset()).isEqualTo(NetlinkException.NO_OFFSET);
    }

    @Test
    void aRefusalWithoutWordsIsDescribedByItsNumber() {
        kernel.answers(kernel.verdict(Errno.EEXIST)).answers(kernel.verdict(200, ""));

        assertThat(failureOf(() -> connection.request(request))).hasMessage("File exists");
        assertThat(failureOf(() -> connection.request(request))).hasMessage("Unknown error 200");
    }

    @Test
    void theDetailsAreFoundBehindAQuotedRequestOfOddLength() {
        var quoted =
                new Message(request.type(), 0, kernel.writer().string("odd!").toPayload());
        PayloadWriter verdict = kernel.writer().u32(-Errno.ERANGE).bytes(new Frame(1, quoted).encode());
        int offset = ScriptedKernel.withText(verdict, "too large").begin(2);
        verdict.u32(44).end(offset);
        kernel.answers(new Message(Acknowledgement.ERROR, Flags.ACK_ATTRIBUTES, verdict.toPayload()));

        NetlinkException refusal = failureOf(() -> connection.request(quoted));

        assertThat(refusal.kernelMessage()).isEqualTo("too large");
        assertThat(refusal.offset()).isEqualTo(44);
    }

    @Test
    void aVerdictCutAtAnyByteIsNeverTakenForConsent() {
        Message whole = kernel.verdict(Errno.EINVAL, "no");
        for (int size = 0; size < whole.payload().size(); size++) {
            kernel.answers(
                    new Message(whole.type(), whole.flags(), whole.payload().slice(0, size)));

            assertThat(failureOf(() -> connection.request(request)).errno())
                    .isEqualTo(size < Integer.BYTES ? Errno.EBADMSG : Errno.EINVAL);
        }
    }

    @Test
    void aDumpSpansDatagramsAndSkipsNetlinksOwnMessages() throws Exception {
        var noop = new Message(1, 0, kernel.writer().toPayload());
        kernel.answersInParts(List.of(
                List.of(kernel.data(1), kernel.data(2)), List.of(noop, kernel.data(3)), List.of(kernel.done(0))));

        assertThat(connection.dump(request))
                .isEqualTo(new Dump(List.of(kernel.data(1), kernel.data(2), kernel.data(3)), true));
        assertThat(kernel.requests.get(0).flags()).isEqualTo(0x301);
    }

    @Test
    void aDumpThatFailsHalfwayIsNotPassedOffAsComplete() {
        Payload failure = ScriptedKernel.withText(kernel.writer().u32(-Errno.EMSGSIZE), "entry too large")
                .toPayload();
        kernel.answers(kernel.data(1), new Message(Acknowledgement.DONE, Flags.ACK_ATTRIBUTES, failure));

        assertThat(failureOf(() -> connection.dump(request))).hasMessage("entry too large");
    }

    @Test
    void anInterruptedDumpIsReadAgainWhereverTheFlagAppears() throws Exception {
        kernel.answers(kernel.data(1, Flags.DUMP_INTERRUPTED), kernel.data(2), kernel.done(0))
                .answers(kernel.data(3), kernel.done(Flags.DUMP_INTERRUPTED))
                .answers(kernel.data(4), kernel.done(0));

        assertThat(connection.dump(request)).isEqualTo(new Dump(List.of(kernel.data(4)), true));
    }

    @Test
    void aDumpThatIsAlwaysInterruptedIsReturnedAsInconsistent() throws Exception {
        for (int attempt = 1; attempt <= 9; attempt++) {
            kernel.answers(kernel.data(attempt), kernel.done(Flags.DUMP_INTERRUPTED));
        }

        assertThat(connection.dump(request)).isEqualTo(new Dump(List.of(kernel.data(5)), false));
    }

    @Test
    void silenceTimesOutAndTheLateAnswerIsNotTakenForTheNext() throws Exception {
        kernel.staysSilent().answers(kernel.data(2), kernel.verdict(0));

        assertThat(failureOf(() -> connection.request(request)))
                .extracting(NetlinkException::errno, NetlinkException::refusal)
                .containsExactly(Errno.ETIMEDOUT, false);
        kernel.answersLate(kernel.verdict(Errno.EPERM));

        assertThat(connection.request(request).messages()).containsExactly(kernel.data(2));
    }

    @Test
    void theKernelsOwnTimeOutIsARefusal() {
        kernel.answers(kernel.verdict(Errno.ETIMEDOUT));

        assertThat(failureOf(() -> connection.request(request)).refusal()).isTrue();
    }

    @Test
    void aHandlerMayNotUseTheConnectionThatIsDumping() throws Exception {
        kernel.answers(kernel.data(1), kernel.done(0)).answers(kernel.verdict(0));

        assertThatIllegalStateException()
                .isThrownBy(() -> connection.dump(request, entry -> {
                    throw catchThrowableOfType(IllegalStateException.class, () -> connection.request(request));
                }));
        assertThat(connection.request(request).messages()).isEmpty();
    }

    @Test
    void aRequestInTheOtherByteOrderIsNotSent() {
        ByteOrder other = kernel.order() == ByteOrder.BIG_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;

        assertThatIllegalArgumentException()
                .isThrownBy(() -> connection.request(new Message(36, 0, Payload.of(new byte[4], other))));
        assertThat(kernel.requests).isEmpty();
    }

    @Test
    void requestsAndEventsDoNotShareAConnection() throws Exception {
        assertThatIllegalStateException().isThrownBy(() -> connection.receiveEvents(Duration.ZERO));
        connection.subscribe(4);

        assertThatIllegalStateException().isThrownBy(() -> connection.request(request));
        assertThat(connection.receiveEvents(Duration.ZERO)).isEqualTo(new Events(List.of(), false));
    }

    @Test
    void closingTwiceReleasesTheSocketOnce() {
        connection.close();
        connection.close();

        assertThat(kernel.closes).isOne();
        assertThat(failureOf(() -> connection.request(request)).errno()).isEqualTo(Errno.EBADF);
    }

    private static NetlinkException failureOf(ThrowingCallable call) {
        NetlinkException failure = catchThrowableOfType(NetlinkException.class, call);
        assertThat(failure).isNotNull();
        return failure;
    }
}
