import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** javac's view of the files that standard input names, in the format that compare.py describes. */
public class Literals extends TreeScanner<Void, StringBuilder> {
    /** javac would make one literal of two with a plus between them. */
    static final List<String> OPTIONS = List.of("-proc:none", "-XDallowStringFolding=false");

    /** The variables of one declaration share its annotations, so a literal may be visited again. */
    final Set<LiteralTree> seen = new HashSet<>();

    public static void main(String[] arguments) throws IOException {
        var compiler = ToolProvider.getSystemJavaCompiler();
        var files = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        for (String path : new BufferedReader(new InputStreamReader(System.in)).lines().toList()) {
            var report = new DiagnosticCollector<JavaFileObject>();
            var task = compiler.getTask(null, files, report, OPTIONS, null, files.getJavaFileObjects(path));
            CompilationUnitTree unit = ((JavacTask) task).parse().iterator().next();
            if (report.getDiagnostics().stream().noneMatch(it -> it.getKind() == Diagnostic.Kind.ERROR)) {
                var values = new StringBuilder();
                new Literals().scan(unit, values);
                System.out.println(path + "\t" + unit.toString().hashCode() + "\t" + values);
            }
        }
    }

    @Override
    public Void visitLiteral(LiteralTree literal, StringBuilder values) {
        if (literal.getValue() instanceof String text && seen.add(literal)) {
            text.codePoints().forEach(code -> values.append(HexFormat.of().formatHex(utf8(code))));
            values.append(',');
        }
        return null;
    }

    /** A lone surrogate gets the three bytes that its number would have. */
    static byte[] utf8(int code) {
        if (code >= 0xd800 && code <= 0xdfff) {
            return new byte[] {(byte) 0xed, (byte) (0x80 | code >> 6 & 0x3f), (byte) (0x80 | code & 0x3f)};
        }
        return Character.toString(code).getBytes(StandardCharsets.UTF_8);
    }
}
