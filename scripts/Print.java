import java.io.*;
import java.util.Locale;

/** For each line "DOUBLE_BITS FLOAT_BITS DECIMALS", prints this JDK's texts. Run by check-java.js. */
public class Print {
  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
    PrintWriter out = new PrintWriter(new BufferedOutputStream(System.out));
    out.println(Runtime.version().feature());
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] fields = line.split(" ");
      double wide = Double.longBitsToDouble(Long.parseUnsignedLong(fields[0], 16));
      float narrow = Float.intBitsToFloat(Integer.parseUnsignedInt(fields[1], 16));
      String fixed = fields[2].equals("-") ? "-" : String.format(Locale.ROOT, "%." + fields[2] + "f", wide);
      out.println(wide + " " + narrow + " " + fixed);
    }
    out.flush();
  }
}
