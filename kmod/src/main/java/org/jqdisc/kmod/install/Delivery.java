package org.jqdisc.kmod.install;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way for one kind's module to reach the running kernel's tree. */
interface Delivery {
    /** Fails if something that it needs is missing. */
    void check();

    /** What it installs, and what it keeps of an earlier installation. */
    Receipt items(Receipt earlier);

    /** The steps that leave an earlier installation working. */
    List<Step> build();

    /** The steps that come once the earlier installation is gone. */
    List<Step> install();

    /** The certificate to enrol for the installed module, if that is known. */
    @Nullable
    Path certificate();
}
