package org.jqdisc.lab.run;

import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jqdisc.lab.LabException;
import org.jqdisc.lab.guest.Testbed;
import org.jqdisc.lab.result.Results;
import org.jqdisc.lab.result.Run;
import org.jqdisc.lab.scenario.Scenario;

/**
 * Works through a scenario's grid.
 *
 * @param jobs how many guests run at once
 * @param resume whether to take over the points that an earlier run left in the directory
 */
public record Runner(Testbed testbed, OutputDirectory output, int jobs, boolean resume) {
    /** Hears from one thread at a time. */
    public interface Listener {
        void starting(int toRun, int kept);

        void advanced(Progress progress);

        void failed(Run run);
    }

    public Results run(Scenario scenario, Listener listener) {
        var ledger = new Ledger(scenario, output, testbed.kernelRelease(), testbed::fingerprint, listener);
        var points = output.shard().of(scenario.points());
        points.forEach(point -> ledger.add(point, resume));
        listener.starting(ledger.waiting(), points.size() - ledger.waiting());
        inParallel(Math.min(jobs, ledger.waiting()), () -> testbed.run(ledger));
        return ledger.write();
    }

    /** The first failure ends the other guests too. */
    private static void inParallel(int count, Runnable guest) {
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            CompletionService<Boolean> guests = new ExecutorCompletionService<>(threads);
            for (int started = 0; started < count; started++) {
                guests.submit(guest, true);
            }
            for (int ended = 0; ended < count; ended++) {
                guests.take().get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new LabException("interrupted; run the same command again to resume");
        } finally {
            threads.shutdownNow();
        }
    }
}
