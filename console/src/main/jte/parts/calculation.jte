@import io.fenceline.console.view.Calculation
@import java.util.List
@param List<Calculation.Step> steps
<ol class="steps">
  @for(var step : steps)
    <li>
      <h3>${step.title()} @if(!step.clause().isEmpty())<small>ASME B133.8, ${step.clause()}</small>@endif</h3>
      <p>${step.method()}</p>
      <dl>
        @for(var line : step.lines())
          <dt>${line.subject()}</dt>
          <dd>${line.text()}</dd>
        @endfor
      </dl>
    </li>
  @endfor
</ol>
