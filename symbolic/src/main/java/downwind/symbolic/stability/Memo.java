package downwind.symbolic.stability;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Remembers the values of a function for several threads, and forgets them all when there are too many. */
final class Memo<K, V> {
    private final Map<K, V> known = new ConcurrentHashMap<>();
    private final long capacity;

    Memo(long capacity) {
        this.capacity = capacity;
    }

    /** No lock is held while a value is found, so two threads may both find it. */
    V get(K key, Function<K, V> function) {
        V value = known.get(key);
        if (value == null) {
            value = function.apply(key);
            if (known.size() >= capacity) {
                known.clear();
            }
            known.put(key, value);
        }
        return value;
    }
}
