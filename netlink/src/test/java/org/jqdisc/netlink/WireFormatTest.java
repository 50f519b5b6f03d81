package org.jqdisc.netlink;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class WireFormatTest {
    @Test
    void aMessageIsLaidOutInTheKernelsByteOrder() {
        assertThat(limitOfOne(LITTLE_ENDIAN))
                .isEqualTo(bytes("18000000 2400 0504 09000000 00000000 0800 0200 01000000", LITTLE_ENDIAN));
        assertThat(limitOfOne(BIG_ENDIAN))
                .isEqualTo(bytes("00000018 0024 0405 00000009 00000000 0008 0002 00000001", BIG_ENDIAN));
    }

    private static Payload limitOfOne(ByteOrder order) {
        var writer = new PayloadWriter(order);
        int mark = writer.begin(2);
        return new Frame(9, new Message(36, 0x405, writer.u32(1).end(mark).toPayload())).encode();
    }

    @ParameterizedTest
    @MethodSource("org.jqdisc.netlink.ScriptedKernel#byteOrders")
    void numbersReadBackUnsignedAtAnyOffset(ByteOrder order) {
        Payload payload = new PayloadWriter(order)
                .u8(255)
                .u16(65_534)
                .u32(4_294_967_294L)
                .u64(9_357_292_602L)
                .toPayload();

        assertThat(payload.u8(0)).isEqualTo(255);
        assertThat(payload.u16(1)).isEqualTo(65_534);
        assertThat(payload.u32(3)).isEqualTo(4_294_967_294L);
        assertThat(payload.s32(3)).isEqualTo(-2);
        assertThat(payload.u64(7)).isEqualTo(9_357_292_602L);
    }

    @Test
    void whatDoesNotFitIsRefused() {
        var writer = new PayloadWriter(LITTLE_ENDIAN);

        assertThatIllegalArgumentException().isThrownBy(() -> writer.u8(256));
        assertThatIllegalArgumentException().isThrownBy(() -> writer.u16(-32_769));
        assertThatIllegalArgumentException().isThrownBy(() -> writer.u32(1L << 32));
        assertThatIllegalArgumentException().isThrownBy(() -> writer.string("a\0b"));
        assertThat(writer.size()).isZero();
        int mark = writer.begin(1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> writer.bytes(new byte[65_532]).end(mark));
    }

    @Test
    void aSliceCannotReadItsNeighbours() {
        Payload slice = bytes("61626364 65666768", LITTLE_ENDIAN).slice(2, 3);

        assertThat(slice.string()).isEqualTo("cde");
        assertThatIndexOutOfBoundsException().isThrownBy(() -> slice.u32(0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> slice.u8(-1));
    }

    @ParameterizedTest
    @MethodSource("org.jqdisc.netlink.ScriptedKernel#byteOrders")
    void attributesNestAndFollowAPaddedStruct(ByteOrder order) {
        PayloadWriter writer = new PayloadWriter(order).u16(5);
        int outer = writer.begin(2 | Attribute.NESTED);
        int inner = writer.begin(999);
        Attributes attributes =
                writer.string("blue").end(inner).end(outer).toPayload().attributes(2);

        assertThat(attributes.intact()).isTrue();
        assertThat(attributes.find(2).nested()).isTrue();
        assertThat(attributes.find(2).payload().attributes().find(999).payload().hex())
                .isEqualTo("626c756500");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0000 0200", "0300 0200", "0900 0200 01020304", "ff"})
    void aMalformedAttributeSparesThoseBeforeIt(String rest) {
        Attributes attributes =
                bytes("0500 0100 07000000" + rest, LITTLE_ENDIAN).attributes();

        assertThat(attributes).containsExactly(new Attribute(1, false, bytes("07", LITTLE_ENDIAN)));
        assertThat(attributes.intact()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000000", "0f000000", "11000000", "ffffffff"})
    void aMessageOfImpossibleLengthIsRefused(String length) {
        assertThatThrownBy(() -> Frame.split(bytes(length + "2400 0000 01000000 00000000", LITTLE_ENDIAN)))
                .isInstanceOf(NetlinkException.class)
                .hasMessage("the kernel's reply is malformed at byte 0 of 16");
    }

    @Test
    void noiseYieldsOnlyAttributesThatLieWithinIt() {
        var random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            byte[] noise = new byte[random.nextInt(40)];
            for (int i = 0; i < noise.length; i += 2) {
                noise[i] = (byte) random.nextInt(14);
            }
            int covered = 0;
            for (Attribute attribute : Payload.of(noise, LITTLE_ENDIAN).attributes()) {
                covered += Attribute.HEADER_BYTES + attribute.payload().size();
            }
            assertThat(covered).isLessThanOrEqualTo(noise.length);
        }
    }

    private static Payload bytes(String hex, ByteOrder order) {
        return Payload.of(HexFormat.of().parseHex(hex.replace(" ", "")), order);
    }
}
