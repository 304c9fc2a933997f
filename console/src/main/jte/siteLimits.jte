@import io.fenceline.console.pages.SitePage
@import io.fenceline.console.view.Mark
@import io.fenceline.console.view.Words
@param SitePage page
@template.parts.table(label = "Limits", head = @`<th>Limit</th><th>Now</th><th class="n">Level</th><th class="n">Margin</th>`, rows = @`
  @for(var line : page.standing().lines())
    !{var judged = line.judged();}
    <tr>
      <th scope="row">${line.name()}<small>${Words.rule(line.limit())}</small></th>
      <td>
        @template.parts.mark(line.mark(), line.label())
        @if(judged != null)
          <small>${line.mark() == Mark.NONE ? Mark.of(judged.verdict().getOutcome()).label() + " on " : ""}${page.local().stretch(judged.verdict().getStart(), judged.verdict().getEnd())}</small>
        @endif
      </td>
      <td class="n">${judged == null ? Words.NOTHING : Words.value(judged.verdict())}</td>
      <td class="n">${judged == null ? Words.NOTHING : Words.margin(judged)}</td>
    </tr>
  @else
    <tr><td colspan="4" class="quiet">The site file sets no limits.</td></tr>
  @endfor
`)
