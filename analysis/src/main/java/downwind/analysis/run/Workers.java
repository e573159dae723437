package downwind.analysis.run;

import downwind.analysis.Progress;
import downwind.analysis.plan.Memory;
import downwind.symbolic.ComputationException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Runs independent pieces of work on all cores, the costliest first, and no more at once than the heap can hold. */
public final class Workers {
    private static final double MEGABYTE = 1 << 20;

    private record Task(double cost, double bytes, Runnable work) {}

    private final List<Task> tasks = new ArrayList<>();

    /** The result is there after {@link #run}. */
    public <T> Supplier<T> add(double cost, double bytes, Supplier<T> work) {
        CompletableFuture<T> result = new CompletableFuture<>();
        tasks.add(new Task(cost, bytes, () -> result.complete(work.get())));
        return result::join;
    }

    public void run(Progress progress) {
        int budget = (int) (Memory.available() / MEGABYTE);
        Semaphore heap = new Semaphore(budget, true);
        AtomicInteger done = new AtomicInteger();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
            Thread thread = new Thread(work, "downwind");
            thread.setDaemon(true);
            return thread;
        });
        try {
            progress.update(0, tasks.size());
            List<Callable<Integer>> jobs = tasks.stream()
                    .sorted(Comparator.comparingDouble(task -> -task.cost))
                    .<Callable<Integer>>map(task -> () -> {
                        int share = (int) Math.min(budget, task.bytes / MEGABYTE);
                        heap.acquire(share);
                        try {
                            task.work.run();
                        } finally {
                            heap.release(share);
                        }
                        progress.update(done.incrementAndGet(), tasks.size());
                        return share;
                    })
                    .toList();
            for (Future<Integer> job : pool.invokeAll(jobs)) {
                job.get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ComputationException("the work was interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof RuntimeException fault) {
                throw fault;
            }
            throw new ComputationException(
                    e.getCause() instanceof OutOfMemoryError
                            ? "out of memory; raise the limit as in JAVA_OPTS=-Xmx8g"
                            : String.valueOf(e.getCause()),
                    e);
        } finally {
            pool.shutdownNow();
        }
    }
}
