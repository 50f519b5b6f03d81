package org.jqdisc.netlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteOrder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@ParameterizedClass
@MethodSource("org.jqdisc.netlink.ScriptedKernel#byteOrders")
class LinksTest {
    private static final int AF_BRIDGE = 7;

    private final ScriptedKernel kernel;
    private final Links links;

    LinksTest(ByteOrder order) {
        kernel = new ScriptedKernel(order);
        links = new Links(NetlinkConnection.over(kernel));
    }

    @Test
    void anOddEntryDoesNotEndTheListing() throws Exception {
        PayloadWriter device = kernel.writer().u32(0).u32(7).u64(0);
        int unknown = device.begin(4000);
        int name = device.u8(1).end(unknown).begin(3);
        int mtu = device.string("d0").end(name).begin(4);
        int shortQueueLength = device.u32(1500).end(mtu).begin(13);
        device.u16(9).end(shortQueueLength);
        kernel.answers(
                new Message(16, 0, kernel.writer().u16(0).toPayload()),
                new Message(16, 0, device.toPayload()),
                kernel.done(0));

        assertThat(links.all()).containsExactly(new Link(7, "d0", List.of(), 1500, 0, 0, 0));
    }

    @Test
    void aPortThatLeavesABridgeIsNoDeviceThatGoes() {
        assertThat(Links.decode(deletion(0))).hasFieldOrPropertyWithValue("name", "d0");
        assertThat(Links.decode(deletion(AF_BRIDGE))).isNull();
    }

    @Test
    void aNameThatNoDeviceCanHaveIsNotCutToFit() throws Exception {
        for (String name : List.of("", "d0\0x", "x".repeat(128), "d\ud800")) {
            assertThat(links.byName(name)).isEmpty();
        }
        assertThat(links.byIndex(0)).isEmpty();
        assertThat(kernel.requests).isEmpty();
    }

    @Test
    void onlyAMissingDeviceCountsAsAbsent() throws Exception {
        kernel.answers(kernel.verdict(Errno.ENODEV)).answers(kernel.verdict(Errno.ENOMEM));

        assertThat(links.byName("d0")).isEmpty();
        assertThatThrownBy(() -> links.byName("d0")).hasMessage("Cannot allocate memory");
    }

    private Message deletion(int family) {
        PayloadWriter device = kernel.writer().u8(family).u8(0).u16(0).u32(7).u64(0);
        int name = device.begin(3);
        return new Message(Links.DELETE, 0, device.string("d0").end(name).toPayload());
    }
}
