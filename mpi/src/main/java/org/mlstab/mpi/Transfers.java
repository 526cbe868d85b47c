package org.mlstab.mpi;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Nonblocking sends and receives that finish together. Their packets are MPI's until then. */
final class Transfers {
  private final Link link;
  private final Packet requests = new Packet();
  private final Packet flag = new Packet();
  private final List<Packet> held = new ArrayList<>();
  private final BitSet receives = new BitSet();

  Transfers(Link link) {
    this.link = link;
  }

  /** Starts sending what has been written to a packet. */
  void send(Packet packet, int to, int tag) {
    long type = link.abi.byteType();
    link.addressed.set(to);
    started(
        packet, Calls.isend(packet.address(), packet.length(), type, to, tag, link.handle, slot()));
  }

  /** Starts receiving into a packet, which will be ready to read. */
  void receive(Packet packet, Link.Envelope message) {
    packet.rewind().room(message.length());
    started(
        packet,
        Calls.irecv(
            packet.address(),
            message.length(),
            link.abi.byteType(),
            message.source(),
            message.tag(),
            link.handle,
            slot()));
    receives.set(held.size() - 1);
  }

  /** Starts sending an empty message, which finishes only once it is being received. */
  void flush(int to) {
    long type = link.abi.byteType();
    started(flag, Calls.issend(flag.address(), 0, type, to, Link.FLUSH, link.handle, slot()));
  }

  void barrier() {
    started(flag, Calls.ibarrier(link.handle, slot()));
  }

  /** Returns whether all have finished. */
  boolean test() {
    if (held.isEmpty()) {
      return true;
    }
    Calls.check(
        Calls.testAll(held.size(), requests.address(), flag.address(), link.abi.ignoreStatuses()));
    if (flag.bytes().getInt(0) == 0) {
      return false;
    }
    held.clear();
    receives.clear();
    link.unfinished.remove(this);
    return true;
  }

  void cancelReceives() {
    receives.stream().forEach(k -> Calls.check(Calls.cancel(request(k))));
  }

  /** Returns where MPI is to write the next request. */
  private long slot() {
    requests.bytes().position(held.size() * link.abi.handleBytes());
    requests.room(link.abi.handleBytes());
    return request(held.size());
  }

  private long request(int index) {
    return requests.address() + (long) index * link.abi.handleBytes();
  }

  private void started(Packet packet, int code) {
    Calls.check(code);
    held.add(packet);
    link.unfinished.add(this);
  }
}
