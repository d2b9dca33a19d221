import { ask, type Session, study } from "../shell/workspace";
import { text } from "../text";
import * as format from "../text/format";
import { NumberField, SelectField } from "../ui/fields";
import { candidatesOf } from "./Constraints";
import { takesCapacity, takesLongestTrip } from "./question";
import { numeric, typedField } from "./typedField";

/** How much a site holds, and how far anyone may be sent. */
export function Limits(session: Session) {
  const { layer, question } = session;
  const { model, typed } = question;
  const words = text.limits;
  const capacity = takesCapacity(model) && (question.capacity ?? typed.capacity);
  const existing = takesCapacity(model) && study.value?.layers.find(({ id }) => id === question.existing);
  const existingCapacity = existing && (question.existing_capacity ?? typed.existingCapacity);
  const longest = takesLongestTrip(model) && typed.maxDistance;
  const unit = format.typedUnit(format.measured(layer, question)).name;
  if (!takesCapacity(model) && !takesLongestTrip(model)) return null;
  return (
    <details onInvalidCapture={(event) => event.currentTarget.setAttribute("open", "")}>
      <summary>
        {words.title}
        <span class="hint">
          {[capacity, existingCapacity, longest && `${longest} ${unit}`].filter(Boolean).join(" · ")}
        </span>
      </summary>
      <div class="fields two">
        {takesCapacity(model) && (
          <>
            <SelectField
              label={words.capacityFrom}
              value={question.capacity ?? ""}
              options={[["", words.sameCapacity], ...numeric(candidatesOf(session).fields)]}
              onValue={(name) => ask({ capacity: name || undefined })}
            />
            {!question.capacity && (
              <NumberField {...typedField(typed, "capacity", "number")} placeholder={words.none} />
            )}
          </>
        )}
        {existing && (
          <>
            <SelectField
              label={words.existingCapacityFrom}
              value={question.existing_capacity ?? ""}
              options={[["", words.sameCapacity], ...numeric(existing.fields)]}
              onValue={(name) => ask({ existing_capacity: name || undefined })}
            />
            {!question.existing_capacity && (
              <NumberField {...typedField(typed, "existingCapacity", "number")} placeholder={words.asNew} />
            )}
          </>
        )}
        {(capacity || existingCapacity) && (
          <SelectField
            label={words.load}
            value={question.load ?? ""}
            options={[["", words.loadIsDemand], ...numeric(layer.fields)]}
            onValue={(name) => ask({ load: name || undefined })}
          />
        )}
        {takesLongestTrip(model) && (
          <NumberField {...typedField(typed, "maxDistance", "number")} unit={unit} placeholder={words.none} />
        )}
      </div>
    </details>
  );
}
