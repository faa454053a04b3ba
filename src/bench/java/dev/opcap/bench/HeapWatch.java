package dev.opcap.bench;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;

/** The most heap that was in use just after a collection: an upper bound on what was live then. */
final class HeapWatch {
    private final AtomicLong peak = new AtomicLong();

    HeapWatch() {
        List<String> heap = ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .map(MemoryPoolMXBean::getName)
                .toList();
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            ((NotificationEmitter) collector)
                    .addNotificationListener(
                            (notice, unused) -> {
                                var after = GarbageCollectionNotificationInfo.from((CompositeData) notice.getUserData())
                                        .getGcInfo()
                                        .getMemoryUsageAfterGc();
                                peak.accumulateAndGet(
                                        heap.stream()
                                                .mapToLong(
                                                        pool -> after.get(pool).getUsed())
                                                .sum(),
                                        Math::max);
                            },
                            null,
                            null);
        }
    }

    /** The peak since the last call. */
    long takeMegabytes() {
        return peak.getAndSet(0) >> 20;
    }
}
