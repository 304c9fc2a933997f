@import io.fenceline.console.pages.SitePage
@import io.fenceline.console.view.Words
@param SitePage page
@for(var verdict : page.budgets())
  !{var budget = verdict.getBudget();}
  !{var name = verdict.getLimit() + (verdict.getMonitor() == null ? "" : " at " + verdict.getMonitor());}
  <div class="budget">
    <strong>${name}</strong>
    <meter value="${budget.getSpent()}" max="1" low="${budget.getRunsOut() == null ? 0.8 : 0.001}" high="0.999" optimum="0" aria-label="Budget spent of ${name}"></meter>
    <span class="n">${Words.fixed(100 * budget.getSpent(), 0)} % spent</span>
    <p class="quiet">
      @if(budget.getSustainable() == null)
        Nothing is left until ${page.local().clock(verdict.getEnd())}.
      @else
        ${Words.level(budget.getSustainable())} dB can be held until ${page.local().clock(verdict.getEnd())}.
        @if(budget.getPresent() != null)Now ${Words.level(budget.getPresent())} dB.@endif
        @if(budget.getRunsOut() != null)<strong>At this level it runs out at ${page.local().clock(budget.getRunsOut())}.</strong>@endif
      @endif
    </p>
  </div>
@else
  <p class="quiet">No Leq or Ldn limit has a period running with data in it.</p>
@endfor
