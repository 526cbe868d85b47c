package org.mlstab.cli.chart;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/**
 * Joins the chained line elements of an SVG into polylines. The chart library draws a curve one
 * segment at a time, which takes ten times the text and starts each dash pattern afresh.
 */
final class Polylines {
  private static final List<String> ENDS = List.of("x1", "y1", "x2", "y2");

  private Polylines() {}

  static void join(Element parent) {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (isLine(node)) {
        node = joinFrom((Element) node);
      } else if (node instanceof Element group) {
        join(group);
      }
    }
  }

  /** Replaces the chain that starts at a line, and returns what stands in its place. */
  private static Element joinFrom(Element first) {
    Node parent = first.getParentNode();
    Map<String, String> style = style(first);
    StringBuilder points = new StringBuilder(end(first, 1) + " " + end(first, 2));
    String reached = end(first, 2);
    while (first.getNextSibling() instanceof Element next
        && isLine(next)
        && end(next, 1).equals(reached)
        && style(next).equals(style)) {
      reached = end(next, 2);
      points.append(' ').append(reached);
      parent.removeChild(next);
    }
    Element polyline =
        first.getOwnerDocument().createElementNS(first.getNamespaceURI(), "polyline");
    style.forEach(polyline::setAttribute);
    polyline.setAttribute("fill", "none");
    polyline.setAttribute("points", points.toString());
    parent.replaceChild(polyline, first);
    return polyline;
  }

  private static boolean isLine(Node node) {
    return node.getNodeName().equals("line");
  }

  private static String end(Element line, int which) {
    return line.getAttribute("x" + which) + "," + line.getAttribute("y" + which);
  }

  private static Map<String, String> style(Element line) {
    Map<String, String> style = new HashMap<>();
    NamedNodeMap attributes = line.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      style.put(attributes.item(i).getNodeName(), attributes.item(i).getNodeValue());
    }
    ENDS.forEach(style::remove);
    return style;
  }
}
