package org.jqdisc.kmod.doctor;

import java.util.List;

/**
 * One fact about this machine.
 *
 * @param remedies the commands that mend it; none if all is well
 */
public record Finding(String topic, String fact, List<String> remedies) {
    public Finding(String topic, String fact, String... remedies) {
        this(topic, fact, List.of(remedies));
    }
}
