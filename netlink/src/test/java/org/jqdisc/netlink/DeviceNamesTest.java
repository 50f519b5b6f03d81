package org.jqdisc.netlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"eth0", "größe", "🐟", "a\"b", "a\\b", "a\\x41", "a\\xf", "\ufffd"})
    void textStandsForItself(String name) {
        assertThat(DeviceNames.spell(name.getBytes(UTF_8))).isEqualTo(name);
        assertThat(DeviceNames.bytes(name)).isEqualTo(name.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"636166e9, caf\\xe9", "c3a9c3, é\\xc3", "eda080, \\xed\\xa0\\x80", "5c786666, \\x5cxff"})
    void otherBytesAreEscaped(String hex, String spelt) {
        assertThat(DeviceNames.spell(HexFormat.of().parseHex(hex))).isEqualTo(spelt);
    }

    @Test
    void everyNameLeadsBackToItsBytes() {
        byte[] alphabet = HexFormat.of().parseHex("5c5c5c787878356366466138c3a9f09f90ffefbfbd");
        var random = new Random(1);
        for (int round = 0; round < 50_000; round++) {
            byte[] name = new byte[1 + random.nextInt(15)];
            for (int i = 0; i < name.length; i++) {
                name[i] = alphabet[random.nextInt(alphabet.length)];
            }
            assertThat(DeviceNames.bytes(DeviceNames.spell(name))).isEqualTo(name);
        }
    }
}
