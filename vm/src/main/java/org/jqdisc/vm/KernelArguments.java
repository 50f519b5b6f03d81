package org.jqdisc.vm;

import java.util.ArrayList;
import java.util.List;

/** The guest kernel's command line. */
final class KernelArguments {
    private static final String CONSOLE = "console=ttyS0 loglevel=5";

    /** Every kind of trouble becomes a panic, and a panic ends QEMU. */
    private static final String STRICT = "panic=-1 reboot=t panic_on_warn=1 oops=panic softlockup_panic=1"
            + " unknown_nmi_panic sysctl.kernel.panic_on_rcu_stall=1";

    /** Hardening and self-checks that a throwaway guest has no use for. */
    private static final String LEAN = "mitigations=off nokaslr norandmaps init_on_alloc=0 randomize_kstack_offset=off"
            + " hardened_usercopy=off audit=0 lsm=capability cryptomgr.notests nmi_watchdog=0 no_timer_check"
            + " tsc=reliable";

    /** The time stamp counter counts virtual nanoseconds, so there is nothing to calibrate. */
    private static final String VIRTUAL_TIME = "tsc_early_khz=1000000 clocksource=tsc";

    /** Not in virtual time, where minutes can pass while a task waits for one of the host's files. */
    private static final String REAL_TIME = "sysctl.kernel.hung_task_panic=1";

    private KernelArguments() {}

    static String of(Settings settings) {
        List<String> arguments = new ArrayList<>(List.of(CONSOLE, STRICT, LEAN));
        arguments.add(settings.virtualTime() ? VIRTUAL_TIME : REAL_TIME);
        arguments.addAll(settings.kernelArguments());
        return String.join(" ", arguments);
    }
}
