package org.jqdisc.internal.declare;

import java.util.List;
import java.util.Set;
import org.jqdisc.Option;
import org.jqdisc.internal.declare.DeclaredField.Role;
import org.jqdisc.internal.declare.Display.Omit;
import org.jqdisc.internal.declare.FieldConstraints.Need;
import org.jqdisc.internal.valuetype.Style;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.wire.AttributePath;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** States what is special about one field. Values are given as a user would type them; {@link #help} ends it. */
public final class FieldBuilder<T> {
    private final List<DeclaredField<?>> siblings;
    private final Role role;
    private final String name;
    private final Unit<T> unit;

    private List<String> spellings = List.of();
    private @Nullable Option<?> leader;
    private String separator = "";
    private @Nullable Slot slot;
    private @Nullable Slot wideSlot;
    private Need need = Need.OPTIONAL;
    private @Nullable String defaultWords;
    private @Nullable String least;
    private @Nullable String greatest;
    private @Nullable String template;
    private @Nullable String jsonKey;
    private Omit omit = Omit.NEVER;
    private Style.@Nullable Flag flag;
    private @Nullable Codec<T> codec;
    private List<AttributePath> carriers = List.of();
    private @Nullable DeviceDefault deviceDefault;
    private Set<KernelHandling.Quirk> quirks = Set.of();

    FieldBuilder(List<DeclaredField<?>> siblings, Role role, String name, Unit<T> unit) {
        this.siblings = siblings;
        this.role = role;
        this.name = name;
        this.unit = unit;
        this.template = name + " {} ";
        this.jsonKey = name;
    }

    /** Every way to type the keyword, if there are several. With none, only the kind's own code parses it. */
    public FieldBuilder<T> spelled(String... keywords) {
        spellings = List.of(keywords);
        return this;
    }

    /** Has no keyword: it is the number that may come after another option's value. */
    public FieldBuilder<T> follows(Option<?> option) {
        return follows(option, "");
    }

    /** Has no keyword: it is what may come after {@code separator} within another option's value. */
    public FieldBuilder<T> follows(Option<?> option, String separator) {
        this.leader = option;
        this.separator = separator;
        return spelled();
    }

    /** The slot that takes over when a value is too large for the usual one, which is then all ones. */
    public FieldBuilder<T> widened(Slot wide) {
        wideSlot = wide;
        return this;
    }

    public FieldBuilder<T> required() {
        need = Need.ALWAYS;
        return this;
    }

    /** May be left out when an existing qdisc is changed. */
    public FieldBuilder<T> requiredToCreate() {
        need = Need.TO_CREATE;
        return this;
    }

    /** Zero is not sent, which leaves the kernel's value as it is. */
    public FieldBuilder<T> unlessZero() {
        need = Need.UNLESS_ZERO;
        return this;
    }

    /** The value that the kernel uses when none is sent. */
    public FieldBuilder<T> byDefault(String words) {
        defaultWords = words;
        return this;
    }

    /** The same, where the kernel takes it from the device. */
    public FieldBuilder<T> byDefault(DeviceDefault value) {
        deviceDefault = value;
        return this;
    }

    /** The value that we send when none is given. */
    public FieldBuilder<T> sentByDefault(String words) {
        need = Need.FILLED_IN;
        return byDefault(words);
    }

    public FieldBuilder<T> from(String word) {
        least = word;
        return this;
    }

    public FieldBuilder<T> upTo(String word) {
        greatest = word;
        return this;
    }

    /** The text to print, with {@code {}} for the value, if that is not {@code "NAME {} "}. */
    public FieldBuilder<T> shown(String text) {
        template = text;
        return this;
    }

    /** The key in JSON, if that is not the name. */
    public FieldBuilder<T> json(String key) {
        jsonKey = key;
        return this;
    }

    public FieldBuilder<T> notInText() {
        template = null;
        return this;
    }

    public FieldBuilder<T> notInJson() {
        jsonKey = null;
        return this;
    }

    public FieldBuilder<T> notShown() {
        return notInText().notInJson();
    }

    public FieldBuilder<T> omit(Omit when) {
        omit = when;
        return this;
    }

    /** Printed only with {@code -details}. */
    public FieldBuilder<T> detail() {
        flag = Style.Flag.DETAILS;
        return this;
    }

    /** Printed only with {@code -statistics}. */
    public FieldBuilder<T> statistic() {
        flag = Style.Flag.STATISTICS;
        return this;
    }

    /** Says in which attributes the kind's hooks carry it, so that a refusal of one can name the option. */
    public FieldBuilder<T> carriedIn(AttributePath... paths) {
        carriers = List.of(paths);
        return this;
    }

    public FieldBuilder<T> quirks(KernelHandling.Quirk... all) {
        quirks = Set.of(all);
        return this;
    }

    /** Says what the field means, and adds it to its declaration. */
    public DeclaredField<T> help(String help) {
        DeclaredField<T> field = new DeclaredField<>(
                siblings.size(),
                role,
                name,
                help,
                unit,
                codec,
                new Syntax(spellings, leader, separator),
                new FieldConstraints(slot, wideSlot, carriers, need, defaultWords, least, greatest),
                new Display(template, jsonKey, omit, flag),
                new KernelHandling(deviceDefault, quirks));
        siblings.add(field);
        return field;
    }

    FieldBuilder<T> at(Slot place) {
        slot = place;
        return this;
    }

    FieldBuilder<T> by(Codec<T> chosen) {
        codec = chosen;
        return this;
    }
}
