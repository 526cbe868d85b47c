package org.mlstab.cli.chart;

import com.google.common.base.Throwables;
import java.awt.AWTError;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Renders figures as PNG or SVG, two abreast, without a display. */
public final class Pictures {
  private static final int ABREAST = 2;
  private static final double PNG_SCALE = 1.5;

  private Pictures() {}

  /** Draws a trial chart, and returns why this Java cannot, if so: it may lack fonts. */
  public static Optional<String> obstacle() {
    try {
      Figure trial = new Figure("trial", "x", "y", true);
      trial.level("level", 0);
      writePng(List.of(trial), OutputStream.nullOutputStream());
      return Optional.empty();
    } catch (IOException | RuntimeException | LinkageError | InternalError | AWTError e) {
      return Optional.of(Throwables.getRootCause(e).toString());
    }
  }

  public static void writePng(List<Figure> figures, OutputStream out) throws IOException {
    Dimension size = size(figures);
    BufferedImage image =
        new BufferedImage(
            (int) (PNG_SCALE * size.width),
            (int) (PNG_SCALE * size.height),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    graphics.scale(PNG_SCALE, PNG_SCALE);
    paint(figures, graphics);
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      ImageIO.write(image, "png", stream);
    }
  }

  public static void writeSvg(List<Figure> figures, OutputStream out) throws IOException {
    out.write(svg(figures, "").getBytes(StandardCharsets.UTF_8));
  }

  /** Returns an svg element whose ids begin with a prefix, so that one page can hold several. */
  public static String svg(List<Figure> figures, String idPrefix) throws IOException {
    SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
    context.setComment(null);
    context.setPrecision(2);
    context.setIDGenerator(
        new SVGIDGenerator() {
          @Override
          public String generateID(String kind) {
            return idPrefix + super.generateID(kind);
          }
        });
    SVGGraphics2D graphics = new SVGGraphics2D(context, false);
    Dimension size = size(figures);
    graphics.setSVGCanvasSize(size);
    paint(figures, graphics);
    Element root = graphics.getRoot();
    Polylines.join(root);
    root.setAttribute("viewBox", "0 0 " + size.width + " " + size.height);
    prepend(root, "desc", figures.stream().map(Figure::description).toList());
    prepend(root, "title", figures.stream().map(Figure::title).toList());
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, false);
    // The prologue names an external DTD, and the indentation doubles the size.
    return text.toString().substring(text.toString().indexOf("<svg")).replaceAll("\\R +", " ");
  }

  private static void prepend(Element root, String tag, List<String> texts) {
    Element element = root.getOwnerDocument().createElementNS(root.getNamespaceURI(), tag);
    element.setTextContent(String.join(" | ", texts));
    root.insertBefore(element, root.getFirstChild());
  }

  private static Document newDocument() {
    try {
      return DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Dimension size(List<Figure> figures) {
    int count = Math.max(1, figures.size());
    return new Dimension(
        Figure.WIDTH * Math.min(ABREAST, count), Figure.HEIGHT * ((count + ABREAST - 1) / ABREAST));
  }

  private static void paint(List<Figure> figures, Graphics2D graphics) {
    for (int i = 0; i < figures.size(); i++) {
      Graphics2D cell = (Graphics2D) graphics.create();
      cell.translate(Figure.WIDTH * (i % ABREAST), Figure.HEIGHT * (i / ABREAST));
      figures.get(i).paint(cell);
      cell.dispose();
    }
  }
}
