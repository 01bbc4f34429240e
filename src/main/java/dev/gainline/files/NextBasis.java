package dev.gainline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gainline.actuarial.Periods;
import dev.gainline.event.Definition;
import dev.gainline.study.Proposal;
import dev.gainline.study.Study;
import dev.gainline.study.StudyRequest;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.Yaml;

/** Writes a definition again, with a study's proposal as one more basis. */
public final class NextBasis {
    private NextBasis() {}

    /** It applies from the period after the study's last, or after the latest basis begins if that is later. */
    public static String yaml(Definition definition, Study.Policies policies, StudyRequest request) {
        LocalDate latest = definition.bases().get(definition.bases().size() - 1).from();
        Periods periods = definition.periods();
        LocalDate from = periods.firstDay(
                1 + periods.containing(latest != null && latest.isAfter(request.to()) ? latest : request.to()));
        JsonNode root = Records.read(definition.json().getBytes(UTF_8), JsonNode.class);
        ArrayNode bases = root.withArrayProperty("bases");
        ObjectNode basis = bases.get(bases.size() - 1).deepCopy();
        bases.add(basis.put("from", from.toString()));
        apply(Proposal.of(definition, policies, request), basis.withObjectProperty("expected"));
        DumperOptions style = new DumperOptions();
        style.setWidth(110);
        return "# The last basis weighs the %ss from %s to %s, by their credibility, against the basis before it.%n%s"
                .formatted(
                        Words.of(request.cause()),
                        request.from(),
                        request.to(),
                        new Yaml(style).dump(Records.JSON.convertValue(root, Object.class)));
    }

    private static void apply(Proposal proposal, ObjectNode expected) {
        if (proposal instanceof Proposal.Lapses lapses) {
            lapses.rates().forEach(expected.putArray("lapse")::add);
        } else if (proposal instanceof Proposal.Scale scale) {
            scale(expected, "mortality", scale.factor());
        } else if (proposal instanceof Proposal.ScalesByClass classes) {
            classes.factors()
                    .forEach((name, factor) ->
                            scale(expected.get("mortality").withObjectProperty("classes"), name, factor));
        }
    }

    private static void scale(ObjectNode owner, String key, BigDecimal factor) {
        JsonNode old = owner.get(key);
        ObjectNode mortality =
                old instanceof ObjectNode object ? object : owner.putObject(key).put("table", old.asText());
        BigDecimal before =
                mortality.hasNonNull("scale") ? mortality.get("scale").decimalValue() : BigDecimal.ONE;
        mortality.put("scale", before.multiply(factor).round(new MathContext(6)).stripTrailingZeros());
    }
}
