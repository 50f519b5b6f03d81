package org.jqdisc.kmod.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jqdisc.internal.declare.DeclaredField;
import org.jqdisc.internal.declare.Display;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.internal.valuetype.Choice;
import org.jqdisc.internal.valuetype.Count;
import org.jqdisc.internal.valuetype.Fraction;
import org.jqdisc.internal.valuetype.Gain;
import org.jqdisc.internal.valuetype.Multiple;
import org.jqdisc.internal.valuetype.PacketCount;
import org.jqdisc.internal.valuetype.RateUnit;
import org.jqdisc.internal.valuetype.Scalar;
import org.jqdisc.internal.valuetype.SizeUnit;
import org.jqdisc.internal.valuetype.Time;
import org.jqdisc.internal.valuetype.Unit;
import org.jqdisc.internal.valuetype.Unrounded;
import org.jqdisc.internal.valuetype.Weight;
import org.jqdisc.internal.valuetype.WholePercent;
import org.jqdisc.internal.valuetype.WithSentinels;
import org.jqdisc.internal.wire.Slot;
import org.jspecify.annotations.Nullable;

/** An option or a statistic as a {@code struct field} of tc's plug-in. */
public record PluginField(DeclaredField<?> field) {
    /** Each has its twin in the template {@code tc/units.h}. */
    private static final Map<Unit<?>, String> UNITS = Map.ofEntries(
            Map.entry(Count.NUMBER, "number"),
            Map.entry(Count.PACKETS, "number"),
            Map.entry(Count.BYTES, "number"),
            Map.entry(Count.DECIMAL, "decimal"),
            Map.entry(Count.SIGNED, "signed"),
            Map.entry(PacketCount.PLAIN, "packets"),
            Map.entry(PacketCount.SUFFIXED, "suffixed_packets"),
            Map.entry(SizeUnit.SIZE, "size"),
            Map.entry(RateUnit.RATE, "rate"),
            Map.entry(Time.NANOSECONDS, "nanoseconds"),
            Map.entry(Time.MICROSECONDS, "microseconds"),
            Map.entry(Fraction.Q31, "q31"),
            Map.entry(Fraction.OF_U32, "share"),
            Map.entry(Fraction.PERCENT, "percent"),
            Map.entry(WholePercent.WHOLE_PERCENT, "whole_percent"),
            Map.entry(Gain.IN_256THS, "256ths"),
            Map.entry(Gain.IN_MILLIONTHS, "millionths"),
            Map.entry(Multiple.THOUSANDTHS, "thousandths"),
            Map.entry(Weight.POWER_OF_TWO, "weight"));

    private static final List<String> SHOWN_ONLY = List.of("signed", "nanoseconds", "share");

    public String name() {
        return field.name();
    }

    public String identifier() {
        return CText.identifier(field.name());
    }

    public boolean travels() {
        return field.constraints().slot() != null;
    }

    /** The initialisers of its {@code struct choice}s. */
    public List<String> choices() {
        Unit<?> unit = field.unit() instanceof WithSentinels<?> reserving ? reserving.reserved() : field.unit();
        if (!(unit instanceof Choice<?> choice)) {
            return List.of();
        }
        return choice.entries().stream()
                .map(entry -> CText.string(Spelling.inFull(entry.keyword())) + ", " + entry.number() + ", "
                        + CText.string(json(entry.json())))
                .toList();
    }

    /** The other members that are not zero, as C. */
    public Map<String, String> members() {
        Map<String, String> members = new LinkedHashMap<>();
        addUnit(members);
        Slot slot = field.constraints().slot();
        if (slot != null) {
            members.put("place", String.valueOf(field.isSettable() ? slot.path().type() : slot.offset()));
            members.put("width", String.valueOf(slot.width()));
            members.put("is_signed", String.valueOf(slot.signed()));
        }
        if (field.role() == DeclaredField.Role.OPTION) {
            members.put(
                    "keyword",
                    CText.string(Spelling.inFull(field.syntax().keywords().get(0))));
            members.put("least", String.valueOf(field.wireLeast()));
            members.put("greatest", String.valueOf(field.wireGreatest()));
            members.put(
                    "range",
                    CText.string(field.unit() instanceof Choice<?> choice ? choice.placeholder() : field.range()));
        }
        addDisplay(members);
        members.values().removeIf(value -> value.equals("0") || value.equals("false"));
        return members;
    }

    private void addUnit(Map<String, String> members) {
        Unit<?> unit = field.unit() instanceof WithSentinels<?> reserving ? reserving.ordinary() : field.unit();
        if (unit instanceof Choice<?> || !(unit instanceof Scalar<?>)) {
            return;
        }
        String prefix = "";
        if (unit instanceof Unrounded<?> unrounded) {
            unit = unrounded.base();
            String suffix = unrounded.suffix();
            if (suffix == null) {
                prefix = "exact_";
            } else {
                members.put("suffix", CText.string(suffix));
            }
        }
        String name = UNITS.get(unit);
        if (name == null || (field.isSettable() && SHOWN_ONLY.contains(name))) {
            throw new IllegalStateException(field + ": tc/units.h cannot read or show the unit " + unit);
        }
        members.put("unit", "&unit_" + prefix + name);
    }

    private void addDisplay(Map<String, String> members) {
        Display display = field.display();
        String template = display.template();
        if (template != null) {
            int value = template.indexOf("{}");
            members.put("before", CText.string(template.substring(0, value)));
            members.put("after", CText.string(template.substring(value + "{}".length())));
        }
        if (display.jsonKey() != null) {
            members.put("key", CText.string(display.jsonKey()));
        }
        Display.Omit omit = display.omit();
        if (omit != Display.Omit.NEVER) {
            boolean always = omit == Display.Omit.ZERO || omit == Display.Omit.DEFAULT;
            boolean zero = omit == Display.Omit.ZERO || omit == Display.Omit.ZERO_IN_TEXT;
            members.put("omit", always ? "OMIT_ALWAYS" : "OMIT_IN_TEXT");
            members.put("omitted", String.valueOf(zero ? 0 : field.wireDefault()));
        }
        members.put("is_detail", String.valueOf(display.detail()));
    }

    private static String json(@Nullable Object value) {
        return value instanceof String word ? '"' + word + '"' : String.valueOf(value);
    }
}
