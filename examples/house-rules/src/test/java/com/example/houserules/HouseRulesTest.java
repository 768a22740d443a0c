package com.example.houserules;

import org.filterchain.testkit.RecipeContract;

class HouseRulesTest extends RecipeContract {}
