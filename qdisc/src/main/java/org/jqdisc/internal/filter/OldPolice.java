package org.jqdisc.internal.filter;

import java.util.List;
import org.jqdisc.internal.action.Action;
import org.jqdisc.internal.declare.Codec;
import org.jqdisc.internal.declare.Values;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.internal.wire.OptionWriter;
import org.jqdisc.netlink.Payload;
import org.jspecify.annotations.Nullable;

/** The clause {@code police}, which is older than actions. The kernel runs it as one, and reports it in its own attribute. */
record OldPolice(AttributePath path) implements Unit<Action>, Codec<Action> {
    @Override
    public String placeholder() {
        return "OPTION...";
    }

    @Override
    public Action read(Words words) {
        return Action.takeOldPolice(words);
    }

    @Override
    public List<String> write(Action police) {
        List<String> words = police.words();
        return words.subList(1, words.size());
    }

    @Override
    public boolean holdsMessages() {
        return true;
    }

    @Override
    public List<AttributePath> paths() {
        return List.of(path);
    }

    @Override
    public void write(Action police, Values all, OptionWriter out) {
        out.put(path, police.encodeOptions(out.newWriter().order()));
    }

    @Override
    public @Nullable Action read(OptionReader in, Values earlier) {
        Payload options = in.get(path);
        return options == null ? null : Action.decodeOldPolice(options);
    }
}
