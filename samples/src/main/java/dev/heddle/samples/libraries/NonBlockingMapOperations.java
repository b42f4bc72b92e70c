package dev.heddle.samples.libraries;

import dev.heddle.Linearizability;
import dev.heddle.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jctools.maps.NonBlockingHashMap;

/** JCTools issue 205 again, from the list of operations alone. */
public final class NonBlockingMapOperations implements Scenario {
  @Override
  public void run() {
    Linearizability.<Map<String, Integer>>of(NonBlockingHashMap::new)
        .against(HashMap::new)
        .operation("put", List.of(1, 2), (map, value) -> map.put("aisle", value))
        .operation("get", map -> map.get("aisle"))
        .operation("remove", map -> map.remove("aisle"))
        .check(2, 3);
  }
}
