package downwind.analysis;

/** Told of each piece of work that ends, from any thread. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (done, total) -> {};

    void update(int done, int total);
}
