package org.jqdisc.kmod;

import java.util.Collection;
import java.util.List;
import org.jqdisc.internal.text.Printable;
import org.jqdisc.internal.text.Spelling;
import org.jqdisc.kind.Blue;
import org.jqdisc.kind.CurvyRed;
import org.jqdisc.kind.Dualpi2;
import org.jqdisc.kind.Dualpi2x;
import org.jqdisc.kind.Gsp;
import org.jqdisc.kmod.source.Algorithm;
import org.jqdisc.model.blue.BlueModel;
import org.jqdisc.model.blue.BluePaper;
import org.jqdisc.model.dualq.CurvyRedModel;
import org.jqdisc.model.dualq.CurvyRedPaper;
import org.jqdisc.model.dualq.Dualpi2Model;
import org.jqdisc.model.dualq.Dualpi2xModel;
import org.jqdisc.model.dualq.Pi2Paper;
import org.jqdisc.model.gsp.GspModel;
import org.jqdisc.model.gsp.GspPaper;

/** The kinds whose modules jqdisc generates. */
public final class Algorithms {
    private static final List<Algorithm> ALL = List.of(
            Algorithm.of(Blue.KIND, BlueModel::new, BluePaper::new),
            Algorithm.of(Dualpi2.KIND, Dualpi2Model::new, Pi2Paper::new),
            Algorithm.of(Dualpi2x.KIND, Dualpi2xModel::new, Pi2Paper::new),
            Algorithm.of(CurvyRed.KIND, CurvyRedModel::new, CurvyRedPaper::new),
            Algorithm.of(Gsp.KIND, GspModel::new, GspPaper::new));

    private Algorithms() {}

    public static List<Algorithm> all() {
        return ALL;
    }

    /** Those with these names, or all if there is no name. */
    public static List<Algorithm> named(Collection<String> names) {
        List<String> known = ALL.stream().map(Algorithm::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException("jqdisc has no module for " + Printable.quote(name) + "; "
                        + Spelling.suggest(name, known, "its own kinds are " + String.join(", ", known)));
            }
        }
        return ALL.stream()
                .filter(algorithm -> names.isEmpty() || names.contains(algorithm.name()))
                .toList();
    }
}
