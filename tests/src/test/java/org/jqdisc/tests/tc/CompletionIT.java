package org.jqdisc.tests.tc;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.jqdisc.tests.Namespace;
import org.jqdisc.tests.Result;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Completion of filters and actions, and in the shells other than bash, which the transcripts cover. */
class CompletionIT {
    /** zsh completes only at a terminal, so this types into one and shows the line that results. */
    private static final String ZSH = """
            zmodload zsh/zpty
            zpty shell zsh -f -i
            zpty -w shell 'autoload -U compinit; compinit -u -D; source ./completion; PS1=; unsetopt beep'
            zpty -w shell 'show() { print -r -- $BUFFER > line; exit }; zle -N show; bindkey "^T" show; print READY$((1+1))'
            zpty -r shell said '*READY2*'
            zpty -w -n shell "$1"$'\\t\\C-T'
            zpty -r shell > /dev/null
            cat line
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            filter add dev lo fl                                   | flow flower
            filter add dev lo matchall sk                          | skip_hw skip_sw
            filter add dev lo protocol ip flower dst_p             | dst_port
            filter add dev lo matchall action po                   | police
            filter add dev lo matchall action connmark z           | zone
            filter add dev lo matchall action drop hw_stats d      | delayed disabled
            action add action police rate 1mbit co                 | conform-exceed continue cookie
            action list action ct                                  | ct ctinfo
            action get action gact i                               | index
            action f                                               | flush
            chain add dev lo ch                                    | chain
            monitor f                                              | file
            completion z                                           | zsh
            """)
    void offersWhatTheDeclarationsHave(String typed, String candidates) {
        try (var namespace = Namespace.create()) {
            assertThat(namespace
                            .sh("jqdisc completion --line='jqdisc " + typed + "'")
                            .lines())
                    .containsExactly(candidates.split(" "));
        }
    }

    @Test
    void zshCompletesAKeywordAndQuotesADevice() throws IOException {
        try (var namespace = Namespace.create()) {
            Files.writeString(namespace.directory().resolve("type"), ZSH);
            namespace.sh("jqdisc completion zsh > completion; ip link add 'v$(x)' type veth peer name peer");

            assertThat(namespace.sh("timeout 60 zsh -f type 'jqdisc add dev lo root blue fre'"))
                    .isEqualTo("jqdisc add dev lo root blue freeze \n");
            assertThat(namespace.sh("timeout 60 zsh -f type 'jqdisc show dev v'"))
                    .isEqualTo("jqdisc show dev v\\$\\(x\\) \n");
        }
    }

    @Test
    void fishCompletesAKeywordAndFallsBackOnFiles() {
        try (var namespace = Namespace.create()) {
            assertThat(namespace.sh("""
                    jqdisc completion fish > completion; touch shaper.tc
                    HOME=$PWD fish --no-config -c 'source completion
                        complete -C "jqdisc add dev lo root blue fre"; complete -C "jqdisc -batch sha"' | cut -f 1
                    """)).isEqualTo("freeze\nshaper.tc\n");
        }
    }

    @Test
    void anotherShellIsRefused() {
        try (var namespace = Namespace.create()) {
            assertThat(namespace.jqdisc("completion csh"))
                    .isEqualTo(
                            new Result(1, "", "jqdisc: there is no completion for \"csh\"; use bash, zsh or fish\n"));
        }
    }
}
