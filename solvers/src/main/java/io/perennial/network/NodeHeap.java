package io.perennial.network;

/** A binary heap of node numbers, least key first, whose keys may fall. */
public final class NodeHeap {
  private final double[] key;
  private final int[] heap;

  /** One more than each node's place in the heap, or 0 while it is outside. */
  private final int[] place;

  private int size;

  /** Orders nodes by the caller's array. After lowering a key, offer its node again. */
  public NodeHeap(double[] key) {
    this.key = key;
    heap = new int[key.length];
    place = new int[key.length];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void offer(int node) {
    int hole = place[node] == 0 ? size++ : place[node] - 1;
    while (hole > 0 && key[heap[(hole - 1) / 2]] > key[node]) {
      put(heap[(hole - 1) / 2], hole);
      hole = (hole - 1) / 2;
    }
    put(node, hole);
  }

  public int poll() {
    int least = heap[0];
    int last = heap[--size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && key[heap[child + 1]] < key[heap[child]]) {
        child++;
      }
      if (key[heap[child]] >= key[last]) {
        break;
      }
      put(heap[child], hole);
      hole = child;
    }
    put(last, hole);
    place[least] = 0;
    return least;
  }

  private void put(int node, int at) {
    heap[at] = node;
    place[node] = at + 1;
  }
}
