package org.jqdisc.kmod.verify;

import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.KindOptions;
import org.jqdisc.internal.text.Lexer;
import org.jqdisc.internal.text.Words;
import org.jqdisc.internal.wire.OptionReader;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.kmod.source.COption;
import org.jqdisc.model.Options;
import org.jqdisc.netlink.Attribute;
import org.jqdisc.netlink.PayloadWriter;

/** Options as a module receives them: numbers in wire units, by their names in C. */
final class Requests {
    private static final int ANY_TYPE = 1;

    private final Algorithm algorithm;
    private final List<COption> options;
    private final List<Map<String, Long>> examples;

    Requests(Algorithm algorithm) {
        this.algorithm = algorithm;
        this.options = COption.of(algorithm.kind());
        this.examples = algorithm.examples().stream().map(this::onTheWire).toList();
    }

    static KindOptions parse(Algorithm algorithm, String words) {
        return algorithm.kind().options().parse(new Words(Lexer.split(words)));
    }

    Options defaults() {
        var defaults = new Options(options.stream().map(COption::name).toList());
        options.stream()
                .filter(option -> option.defaultWords() != null)
                .forEach(option -> defaults.set(option.name(), option.field().wireDefault()));
        return defaults;
    }

    List<Map<String, Long>> examples() {
        return examples;
    }

    Map<String, Long> example(Random random) {
        return examples.get(random.nextInt(examples.size()));
    }

    /** An example or an empty request, with a few options or with many set to anything that the policy lets through. */
    Map<String, Long> extreme(Random random) {
        Map<String, Long> request = new HashMap<>(random.nextInt(4) == 0 ? Map.of() : example(random));
        int changes = random.nextBoolean() ? random.nextInt(4) : options.size();
        for (int i = 0; i < changes; i++) {
            COption option = options.get(random.nextInt(options.size()));
            request.put(option.name(), extremeValue(option.field(), random));
        }
        return request;
    }

    private static long extremeValue(DeclaredField<?> field, Random random) {
        long least = field.wireLeast();
        long greatest = field.wireGreatest();
        long value = switch (random.nextInt(7)) {
            case 0 -> least;
            case 1 -> greatest;
            case 2 -> least + 1;
            case 3 -> greatest - 1;
            case 4 -> field.wireDefault();
            case 5 -> random.nextLong(least, Math.max(greatest, least + 1));
            default -> least + ((greatest - least) >>> random.nextInt(bits(greatest - least) + 1));
        };
        return Math.max(least, Math.min(greatest, value));
    }

    private static int bits(long number) {
        return Long.SIZE - Long.numberOfLeadingZeros(number);
    }

    /** By way of the bytes, so that whatever the kind's own code derives from the words is in it. */
    Map<String, Long> onTheWire(String words) {
        var message = new PayloadWriter(ByteOrder.nativeOrder());
        parse(algorithm, words).encode(message.order()).writeTo(message, ANY_TYPE);
        Attribute nest = Objects.requireNonNull(message.toPayload().attributes().find(ANY_TYPE));
        var incoming = new OptionReader(algorithm.kind().qdiscSchema().layout(), nest.payload());
        Map<String, Long> request = new HashMap<>();
        for (COption option : options) {
            Long value = incoming.get(option.slot());
            if (value != null) {
                request.put(option.name(), value);
            }
        }
        return request;
    }
}
